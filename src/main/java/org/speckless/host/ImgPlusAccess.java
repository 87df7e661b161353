package org.speckless.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.img.ImgLayout;

/** All that Speckless knows of imagej-common. Maven Central lacks that library, so it is reached by reflection. */
final class ImgPlusAccess {
    private static final String PACKAGE = "net.imagej.";
    private static final List<String> LABELS = Arrays.asList("X", "Y", "Channel", "Z", "Time");
    private static final String LETTERS = "XYCZT";

    private final Object imgPlus;

    private ImgPlusAccess(Object imgPlus) {
        this.imgPlus = imgPlus;
    }

    /** Null unless it is a Dataset or an ImgPlus. */
    static @Nullable ImgPlusAccess of(Object image) {
        return is(image, "Dataset")
                ? new ImgPlusAccess(call(image, "getImgPlus"))
                : is(image, "ImgPlus") ? new ImgPlusAccess(image) : null;
    }

    RandomAccessibleInterval<?> pixels() {
        return (RandomAccessibleInterval<?>) call(imgPlus, "getImg");
    }

    /** As ImgLayout takes them. */
    String labels() {
        return axes().stream()
                .map(axis -> LABELS.indexOf((String) call(call(axis, "type"), "getLabel")))
                .map(index -> String.valueOf(index < 0 ? ImgLayout.UNKNOWN : LETTERS.charAt(index)))
                .collect(Collectors.joining());
    }

    /** Copies. */
    List<Object> axes() {
        return IntStream.range(0, pixels().numDimensions())
                .mapToObj(d -> call(call(imgPlus, "axis", d), "copy"))
                .collect(Collectors.toList());
    }

    String name() {
        return Objects.toString(invoke(imgPlus.getClass(), imgPlus, "getName"), "");
    }

    /** The file that it was opened from, or anything else. */
    String source() {
        return Objects.toString(invoke(imgPlus.getClass(), imgPlus, "getSource"), "");
    }

    /** The ImagePlus whose stored numbers imagej-legacy has wrapped in this, without their calibration. */
    @Nullable
    Object imagePlus() {
        Object map = legacyMap();
        if (map == null) {
            return null;
        }
        for (Object imp : new ArrayList<>((Collection<?>) call(map, "getImagePlusInstances"))) {
            ImgPlusAccess shown = shownIn(imp);
            if (shown != null && shown.pixels() == pixels()) {
                return imp;
            }
        }
        return null;
    }

    /** Whether the pixels are as imagej-legacy wraps an ImagePlus's, and not some that a script has put in their place. */
    boolean wrapsImagePlus() {
        RandomAccessibleInterval<?> pixels = pixels();
        if (!(pixels instanceof PlanarImg)) {
            boolean isColour = labels().matches("XYCZ?T?") && pixels.dimension(2) == 3;
            return isColour && pixels instanceof ImgView && pixels.getType() instanceof UnsignedByteType;
        }
        return loader() != null;
    }

    /** ImageJ2 fetches a window's planes only when they are read, and so loses the others when it is closed. */
    void checkHasPlanes() {
        List<?> loader = loader();
        try {
            if (loader != null) {
                IntStream.range(loader.size(), ((PlanarImg<?, ?>) pixels()).numSlices())
                        .forEach(loader::get);
            }
        } catch (RuntimeException e) {
            throw new BadInputException(
                    name() + " has lost planes, since its window is closed; keep it open until the command has run.");
        }
    }

    /** The list through which imagej-legacy fetches an ImagePlus's planes, if that is what the pixels are. */
    private @Nullable List<?> loader() {
        if (!(pixels() instanceof PlanarImg)) {
            return null;
        }
        try {
            java.lang.reflect.Field field = PlanarImg.class.getDeclaredField("mirror");
            field.setAccessible(true);
            List<?> planes = (List<?>) field.get(pixels());
            return planes.getClass().getSimpleName().equals("ImagePlusLoader") ? planes : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    /** What imagej-legacy has paired with an ImagePlus. */
    static @Nullable ImgPlusAccess shownIn(Object imp) {
        Object map = legacyMap();
        Object display = map == null ? null : invoke(map.getClass(), map, "lookupDisplay", imp);
        Object view = display == null ? null : invoke(display.getClass(), display, "getActiveView");
        Object data = view == null ? null : invoke(view.getClass(), view, "getData");
        return data == null ? null : of(data);
    }

    private static @Nullable Object legacyMap() {
        Class<?> legacy = find("legacy.LegacyService");
        Object service = legacy == null ? null : invoke(legacy, null, "getInstance");
        return service == null ? null : invoke(service.getClass(), service, "getImageMap");
    }

    @SuppressWarnings("unchecked") // As ImgPlus declares it.
    Map<String, Object> properties() {
        return (Map<String, Object>) call(imgPlus, "getProperties");
    }

    void copyColoursTo(Img<?> other) {
        int count = (Integer) call(imgPlus, "getColorTableCount");
        invoke(other.getClass(), other, "initializeColorTables", count);
        for (int i = 0; i < count; i++) {
            invoke(
                    other.getClass(),
                    other,
                    "setColorTable",
                    invoke(imgPlus.getClass(), imgPlus, "getColorTable", i),
                    i);
        }
        invoke(other.getClass(), other, "setCompositeChannelCount", call(imgPlus, "getCompositeChannelCount"));
    }

    static boolean isPresent() {
        return find("ImgPlus") != null;
    }

    /** The letter is one of XYCZT. */
    static Object axis(char letter, @Nullable String unit, double step, double origin) {
        try {
            Object type = invoke(type("axis.Axes"), null, "get", LABELS.get(LETTERS.indexOf(letter)));
            return type("axis.DefaultLinearAxis")
                    .getConstructor(type("axis.AxisType"), String.class, double.class, double.class)
                    .newInstance(type, unit, step, origin);
        } catch (ReflectiveOperationException e) {
            throw changed(e);
        }
    }

    static Img<?> create(Img<?> pixels, String name, List<Object> axes) {
        Object[] array = axes.toArray((Object[]) java.lang.reflect.Array.newInstance(type("axis.CalibratedAxis"), 0));
        try {
            return (Img<?>) type("ImgPlus")
                    .getConstructor(Img.class, String.class, array.getClass())
                    .newInstance(pixels, name, array);
        } catch (ReflectiveOperationException e) {
            throw changed(e);
        }
    }

    private static boolean is(Object object, String name) {
        Class<?> type = find(name);
        return type != null && type.isInstance(object);
    }

    private static @Nullable Class<?> find(String name) {
        try {
            return Class.forName(PACKAGE + name, false, ImgPlusAccess.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }

    private static Class<?> type(String name) {
        return Objects.requireNonNull(find(name), name);
    }

    private static Object call(Object target, String method, Object... arguments) {
        return Objects.requireNonNull(invoke(target.getClass(), target, method, arguments), method);
    }

    /** Overloads in imagej-common differ in whether they take a number. */
    private static @Nullable Object invoke(
            Class<?> type, @Nullable Object target, String name, @Nullable Object... arguments) {
        try {
            for (java.lang.reflect.Method method : type.getMethods()) {
                Class<?>[] takes = method.getParameterTypes();
                if (method.getName().equals(name)
                        && takes.length == arguments.length
                        && IntStream.range(0, takes.length)
                                .allMatch(i -> (takes[i] == int.class) == (arguments[i] instanceof Integer))) {
                    method.setAccessible(true);
                    return method.invoke(target, arguments);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException e) {
            throw changed(e);
        }
    }

    private static IllegalStateException changed(ReflectiveOperationException cause) {
        return new IllegalStateException("This imagej-common is not as Speckless knows it", cause);
    }
}
