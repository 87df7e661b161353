package org.speckless.io.hdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.image.MissingPixels;
import org.speckless.image.SampleType;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Items;
import org.speckless.io.BandStack;
import org.speckless.io.ComplexPart;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.cf.CfPicture;
import org.speckless.io.cf.Variable;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.source.Bytes;

/** NISAR's geocoded covariance, if it has the terms off the diagonal, as a true C2, C3 or C4. */
final class Gcov {
    private static final Pattern TERM = Pattern.compile("(/science/.SAR/GCOV/grids/frequency.)/([HVR][HV])([HVR][HV])");
    private static final List<String> CHANNELS = Arrays.asList("HH", "HV", "VH", "VV", "RH", "RV");

    private final SortedMap<String, Variable> pictures;
    private final Bytes file;
    private final Opening opening;
    private final String group;
    private final List<String> channels;

    private Gcov(SortedMap<String, Variable> pictures, String group, Bytes file, Opening opening) {
        this.pictures = pictures;
        this.group = group;
        this.file = file;
        this.opening = opening;
        channels = CHANNELS.stream()
                .filter(channel -> pictures.containsKey(group + "/" + channel + channel))
                .collect(Collectors.toList());
        if (channels.size() == 2
                && channels.get(1).equals("VV")
                && !channels.get(0).equals("HH")) {
            Collections.reverse(channels);
        }
    }

    /** Null unless the file has such a matrix, and the user named its frequency or nothing. */
    static @Nullable Raster read(SortedMap<String, Variable> pictures, Bytes file, Opening opening) {
        List<String> groups = pictures.keySet().stream()
                .map(TERM::matcher)
                .filter(term -> term.matches() && !term.group(2).equals(term.group(3)))
                .map(term -> term.group(1))
                .distinct()
                .collect(Collectors.toList());
        if (!opening.reading.dataset.matches("(?i)|(.*/)?frequency.")) {
            return null;
        }
        if (groups.isEmpty()
                && opening.reading.matrix != null
                && pictures.keySet().stream().anyMatch(TERM.asPredicate())) {
            throw file.problem(
                    "has only the diagonal of its covariance, so it holds no matrix; leave out the option matrix, and name its terms, as with dataset=HHHH,HVHV.");
        }
        return groups.isEmpty()
                ? null
                : new Gcov(pictures, groups.get(opening.choose(groups, opening.reading.dataset, file)), file, opening)
                        .matrix();
    }

    private Raster matrix() {
        int order = channels.size();
        if (order < 2 || order > 4) {
            throw file.damaged("its covariance lacks terms of the diagonal");
        }
        Function<ComplexPart, SortedMap<String, Variable>> reread =
                part -> new HdfContents(file, new Opening(opening, part)).pictures;
        List<SortedMap<String, Variable>> parts =
                Arrays.asList(reread.apply(ComplexPart.REAL), reread.apply(ComplexPart.IMAGINARY));
        List<Raster> layers = new ArrayList<>();
        for (int row = 0; row < order; row++) {
            layers.add(term(pictures, row, row, false));
            for (int column = row + 1; column < order; column++) {
                layers.add(term(parts.get(0), row, column, false));
                layers.add(term(parts.get(1), row, column, true));
            }
        }
        MatrixKind kind = MatrixKind.valueOf("C" + order);
        opening.note("Read the covariance of " + String.join(", ", channels) + " as " + kind
                + (order == 3
                        ? ", in which the cross-polarised channel is times the root of 2, so C22 is twice its power."
                        : "."));
        Raster stack = BandStack.of(layers, file);
        return stack.with(stack.stored.withDescription(MatrixLayout.named(stack.description(), kind)))
                .described(image -> Items.add(
                        image.items,
                        "",
                        PolsarproFormat.TYPE,
                        order == 2 ? PolsarproFormat.typeOf(channels.get(0), channels.get(1)) : ""));
    }

    /** The file may hold the term below the diagonal, which is the conjugate. */
    private Raster term(SortedMap<String, Variable> from, int row, int column, boolean isImaginary) {
        Variable above = from.get(group + "/" + channels.get(row) + channels.get(column));
        Variable variable = above != null ? above : from.get(group + "/" + channels.get(column) + channels.get(row));
        if (variable == null) {
            throw file.damaged("its covariance lacks the term " + channels.get(row) + channels.get(column));
        }
        Raster term = CfPicture.of(variable, opening);
        double weight = (isImaginary && above == null ? -1 : 1)
                * (channels.size() == 3 ? Math.pow(2, (row % 2 + column % 2) / 2.0) : 1);
        return new Raster(
                        MissingPixels.hidden(term.values())
                                .map(plane -> plane.times(weight))
                                .withType(SampleType.FLOAT)
                                .withNodata(Double.NaN),
                        SampleFormat.FLOAT32)
                .described(image -> {
                    image.band(0).nodata = Double.NaN;
                    image.band(0).pack(1, 0);
                });
    }
}
