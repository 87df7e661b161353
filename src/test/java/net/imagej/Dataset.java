package net.imagej;

import net.imglib2.img.ImgView;
import net.imglib2.type.Type;

public class Dataset<T extends Type<T>> extends ImgView<T> {
    private final ImgPlus<T> imgPlus;

    @SuppressWarnings("deprecation")
    public Dataset(ImgPlus<T> imgPlus) {
        super(imgPlus, imgPlus.factory());
        this.imgPlus = imgPlus;
    }

    public ImgPlus<T> getImgPlus() {
        return imgPlus;
    }
}
