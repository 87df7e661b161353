package org.speckless.noise.scale;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Position;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.KnownScale.Source;
import org.speckless.image.meta.KnownScale.State;

/** Tells the user of the scales that were not given. Channels of which the same is to be said share a finding. */
final class ScaleNotes {
    private static final int MOST_LISTED = 6;

    private final Description image;
    private final Map<Object, Finding> findings = new LinkedHashMap<>();
    private final Map<Object, List<Integer>> channels = new HashMap<>();

    ScaleNotes(Description image) {
        this.image = image;
    }

    void add(int channel, KnownScale known) {
        String stored = "Took scale={scale} from the image, "
                + (known.source == Source.GUESSED
                        ? "for which an earlier run guessed it ({certainty})"
                        : "with which an earlier run stored it");
        String wording = known.state == State.INTACT
                ? stored + "; set scale if that is wrong."
                : known.state == State.CHANGED
                        ? stored + "; its pixels have changed since, so set scale if they were converted."
                        : "Assumed scale={scale} ({certainty}) because {reason}; set scale if that is wrong.";
        add(
                channel,
                Kind.ASSUMED
                        .of("scale", wording)
                        .with("scale", known.scale)
                        .with("source", known.source)
                        .with("certainty", known.certainty)
                        .with("reason", known.reason));
    }

    void setAside(int channel, KnownScale claimed) {
        add(
                channel,
                claimed.state == State.CONVERTED
                        ? Kind.DOUBT
                                .of(
                                        "stored-scale",
                                        "Set aside the stored scale, since the values are now on the scale {found}.")
                                .with("found", claimed.scale)
                        : Kind.DOUBT
                                .of(
                                        "stored-scale",
                                        "Set aside the scale {stored}, which the pixels contradict, though {reason}.")
                                .with("stored", claimed.scale)
                                .with("reason", claimed.reason));
    }

    private void add(int channel, Finding finding) {
        findings.putIfAbsent(finding.form(), finding);
        channels.computeIfAbsent(finding.form(), unused -> new ArrayList<>()).add(channel);
    }

    void tell(Job job) {
        findings.forEach(
                (form, finding) -> job.notes.once(finding.at(position(Objects.requireNonNull(channels.get(form))))));
    }

    private Position position(List<Integer> some) {
        int[] bands =
                some.stream().mapToInt(channel -> image.band(channel).number).toArray();
        if (some.size() < image.axes.channels) {
            String listed = IntStream.of(bands)
                    .limit(MOST_LISTED)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(", "));
            return new Position(
                    bands,
                    (bands.length > 1 ? "channels " : "channel ")
                            + listed
                            + (bands.length > MOST_LISTED ? " and more" : ""),
                    0,
                    0);
        }
        boolean isOneSeries = image.acquisitions.stream().allMatch(plane -> plane.series.equals(image.series(0)));
        return new Position(bands, isOneSeries ? image.series(0) : "", 0, 0);
    }
}
