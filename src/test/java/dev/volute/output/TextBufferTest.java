package dev.volute.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextBufferTest {
  private final TextBuffer buffer = new TextBuffer();

  @Test
  void numbersAreRoundedAsBigDecimalRoundsThem() {
    Random random = new Random(2);
    for (int i = 0; i < 50_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-14, 12));
      BigDecimal rounded = new BigDecimal(value, new MathContext(7));
      if (rounded.scale() > 12) {
        rounded = new BigDecimal(value).setScale(12, RoundingMode.HALF_EVEN);
      }
      buffer.appendNumber(value);
      assertThat(new BigDecimal(drain())).isEqualByComparingTo(rounded);
    }
  }

  @Test
  void everyGroupOfDigitsIsPrintedAsBigDecimalPrintsIt() {
    for (int group = 0; group < 10_000; group++) {
      for (int decimals = 0; decimals <= 12; decimals++) {
        for (int digits : new int[] {group, 1000 * group, -1000 * group - group % 1000}) {
          BigDecimal number = BigDecimal.valueOf(digits, decimals);
          buffer.appendNumber(number.doubleValue());
          assertThat(drain()).isEqualTo(number.stripTrailingZeros().toPlainString());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "-1e-20,0",
    "100,100",
    "0.99999996,1",
    "9999999.6,10000000",
    "-0.00005,-0.00005",
    "1234567.4,1234567",
    "1.23456789e20,1.234568E+20"
  })
  void numbersAreShort(double value, String text) {
    buffer.appendNumber(value);
    assertThat(drain()).isEqualTo(text);
  }

  @Test
  void timesAndIntegersAreAsTheJdkPrintsThem() {
    Random random = new Random(3);
    for (int i = 0; i < 20_000; i++) {
      long value = random.nextLong() >> random.nextInt(64);
      long epochMs = i % 2 == 0 ? value : value / 1000 * 1000;
      buffer.appendTime(epochMs);
      buffer.appendInteger(value);
      assertThat(drain()).isEqualTo(Instant.ofEpochMilli(epochMs).toString() + value);
    }
  }

  private String drain() {
    return new String(buffer.drain(), UTF_8);
  }
}
