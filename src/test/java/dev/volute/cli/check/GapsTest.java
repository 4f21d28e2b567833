package dev.volute.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GapsTest {
  @Test
  void longGapsAreThoseOfTheSortedTimesWhateverTheOrder() {
    Random random = new Random(1);
    List<Long> times = new ArrayList<>(List.of(0L));
    List<Gaps.Gap> expected = new ArrayList<>();
    for (int i = 1; i < 5000; i++) {
      long previous = times.get(i - 1);
      times.add(previous + (i % 700 == 0 ? 1_000_000 : random.nextInt(100)));
      if (i % 700 == 0) {
        expected.add(new Gaps.Gap(previous, times.get(i)));
      }
    }
    Collections.shuffle(times, random);
    Gaps gaps = new Gaps(64);

    times.forEach(gaps::add);

    assertThat(gaps.longerThan(500_000)).isEqualTo(expected);
    assertThat(gaps.longerThan(0)).hasSizeLessThan(64);
  }
}
