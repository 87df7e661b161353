package org.speckless.command.spi;

import ij.ImagePlus;
import net.imglib2.img.Img;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;
import org.speckless.host.ImagePlusImg;

/** Lets a Command take an ImagePlus where there is no imagej-legacy, whose own converters go first. */
@Plugin(type = Converter.class, priority = Priority.VERY_LOW)
public final class ImagePlusConverter extends AbstractConverter<ImagePlus, ImagePlusImg<?>> {
    @Override
    public <T> T convert(Object source, Class<T> wanted) {
        return wanted.cast(ImagePlusImg.of((ImagePlus) source));
    }

    @Override
    public Class<ImagePlus> getInputType() {
        return ImagePlus.class;
    }

    @Override
    @SuppressWarnings("unchecked") // A class literal cannot have a wildcard.
    public Class<ImagePlusImg<?>> getOutputType() {
        return (Class<ImagePlusImg<?>>) (Class<?>) ImagePlusImg.class;
    }

    /** Only when the result can be nothing but an Img, so that no other conversion changes. */
    @Override
    public boolean canConvert(Class<?> source, Class<?> wanted) {
        return wanted == Img.class && super.canConvert(source, wanted);
    }
}
