package net.imagej;

import net.imagej.axis.CalibratedAxis;
import net.imglib2.Cursor;
import net.imglib2.RandomAccess;
import net.imglib2.img.AbstractImg;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;

public class ImgPlus<T> extends AbstractImg<T> {
    private final Img<T> img;
    private final String name;
    private final CalibratedAxis[] axes;
    private final java.util.Map<String, Object> properties = new java.util.HashMap<>();
    private String source = "";
    private Object[] tables = {};
    private int compositeChannels = 1;

    public ImgPlus(Img<T> img, String name, CalibratedAxis... axes) {
        super(img.dimensionsAsLongArray());
        this.img = img;
        this.name = name;
        this.axes = axes;
    }

    public Img<T> getImg() {
        return img;
    }

    public String getName() {
        return name;
    }

    public java.util.Map<String, Object> getProperties() {
        return properties;
    }

    public String getSource() {
        return source;
    }

    public void setSource(String other) {
        source = other;
    }

    public CalibratedAxis axis(int dimension) {
        return axes[dimension];
    }

    public int getColorTableCount() {
        return tables.length;
    }

    public void initializeColorTables(int count) {
        tables = new Object[count];
    }

    public Object getColorTable(int index) {
        return tables[index];
    }

    public void setColorTable(Object table, int index) {
        tables[index] = table;
    }

    public int getCompositeChannelCount() {
        return compositeChannels;
    }

    public void setCompositeChannelCount(int count) {
        compositeChannels = count;
    }

    @Override
    public RandomAccess<T> randomAccess() {
        return img.randomAccess();
    }

    @Override
    public Cursor<T> cursor() {
        return img.cursor();
    }

    @Override
    public Cursor<T> localizingCursor() {
        return img.localizingCursor();
    }

    @Override
    public Object iterationOrder() {
        return img.iterationOrder();
    }

    @Override
    public ImgFactory<T> factory() {
        return img.factory();
    }

    @Override
    public Img<T> copy() {
        return img.copy();
    }

    @Override
    public T getType() {
        return img.getType();
    }
}
