package dev.volute.monitor.window;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.unit.Tick;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A unit's open fault windows: one for each finding, for as long as it lasts. */
@Internal
public final class Windows {
  private final List<Window> open = new ArrayList<>();

  /** {@code latest} is the finding as it was last reported. */
  private record Window(
      String id, String unitId, long detectedEpochMs, Finding first, Finding latest) {
    FaultEvent event(Finding finding, boolean isOpen, long endEpochMs) {
      return new FaultEvent(
          id,
          unitId,
          finding.stage(),
          finding.signal(),
          finding.kind(),
          finding.detail(),
          isOpen,
          Math.min(finding.onsetEpochMs(), detectedEpochMs),
          detectedEpochMs,
          isOpen ? 0 : Math.max(endEpochMs, detectedEpochMs),
          finding.size(),
          finding.sizeUnit(),
          finding.sentence(),
          finding.rival());
    }

    FaultEvent opening() {
      return event(first, true, 0);
    }

    Window following(Finding finding) {
      return new Window(id, unitId, detectedEpochMs, first, finding);
    }
  }

  /** Closes the windows whose findings have ended or gone, and opens one for each new finding. */
  @SuppressWarnings("ReferenceEquality") // an unchanged finding is the same object
  public void follow(Tick tick, List<Finding> findings) {
    for (int i = 0; i < open.size(); i++) {
      Window window = open.get(i);
      Finding finding = findingOf(window, findings);
      if (finding != null && finding != window.latest) {
        open.set(i, window.following(finding));
      }
      if (finding == null || !finding.lasts()) {
        close(tick, i--, finding == null ? tick.epochMs() : finding.endEpochMs());
      }
    }
    for (int i = 0; i < findings.size(); i++) {
      if (findings.get(i).lasts() && !hasWindow(findings.get(i))) {
        open(tick, findings.get(i));
      }
    }
  }

  /** Closes every window, as for an overhaul. */
  public void closeAll(Tick tick, long endEpochMs) {
    while (!open.isEmpty()) {
      close(tick, 0, endEpochMs);
    }
  }

  /** The opening events. Cheap when there are none. */
  public List<FaultEvent> openings() {
    return open.isEmpty() ? List.of() : open.stream().map(Window::opening).toList();
  }

  /** The size now of the open window with this id; NaN if there is none, or it has no size. */
  public double presentSize(String id) {
    for (int i = 0; i < open.size(); i++) {
      if (open.get(i).id.equals(id)) {
        return open.get(i).latest.presentSize();
      }
    }
    return Double.NaN;
  }

  /** Takes over a window that an older layout held. */
  public void adopt(FaultEvent opening, Finding latest) {
    open.add(
        new Window(
            opening.faultId(),
            opening.unitId(),
            opening.detectedEpochMs(),
            Finding.of(opening),
            latest));
  }

  public void transfer(StateCodec codec) {
    int count = codec.length(open.size());
    for (int i = 0; i < count; i++) {
      Window known = codec.reading() ? null : open.get(i);
      String id = codec.text(known == null ? "" : known.id);
      String unitId = codec.text(known == null ? "" : known.unitId);
      long detectedEpochMs = codec.whole(known == null ? 0 : known.detectedEpochMs);
      Finding first = Finding.transfer(codec, known == null ? null : known.first);
      double worstSize = codec.number(known == null ? 0 : known.latest.size());
      double presentSize = codec.number(known == null ? 0 : known.latest.presentSize());
      if (first == null) {
        throw new IllegalArgumentException("a window without a finding");
      }
      if (known == null) {
        Finding latest = first.withSize(worstSize).nowAt(presentSize);
        open.add(new Window(id, unitId, detectedEpochMs, first, latest));
      }
    }
  }

  private void open(Tick tick, Finding finding) {
    String unitId = tick.unit().id();
    String place = finding.stage() + finding.signal();
    String identity = String.join("\n", unitId, finding.kind().label(), place, "" + tick.epochMs());
    String id = UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString();
    Window window = new Window(id, unitId, tick.epochMs(), finding, finding);
    open.add(window);
    tick.out().fault(window.opening());
  }

  private void close(Tick tick, int index, long endEpochMs) {
    Window window = open.remove(index);
    tick.out().fault(window.event(window.latest, false, endEpochMs));
  }

  private boolean hasWindow(Finding finding) {
    for (int i = 0; i < open.size(); i++) {
      if (finding.isAbout(open.get(i).first)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Finding findingOf(Window window, List<Finding> findings) {
    for (int i = 0; i < findings.size(); i++) {
      if (findings.get(i).isAbout(window.first)) {
        return findings.get(i);
      }
    }
    return null;
  }
}
