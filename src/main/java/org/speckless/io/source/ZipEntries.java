package org.speckless.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;

/** The directory of a zip. The JDK's reader takes only local files, and can read an entry only from its start. */
public final class ZipEntries {
    private static final int LARGEST_DIRECTORY = 16 << 20;
    private static final int END_SIZE = 22;
    private static final int ENTRY_SIZE = 46;
    private static final long SEE_ZIP64 = 0xFFFFFFFFL;
    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private final Bytes zip;
    private final ByteBuffer directory;

    /** Where in the directory each file's entry starts. */
    private final SortedMap<String, Integer> entries = new TreeMap<>();

    private ZipEntries(Bytes zip) {
        this.zip = zip;
        directory = readDirectory();
        for (int at = 0; at + ENTRY_SIZE <= directory.capacity() && directory.getInt(at) == 0x02014b50; ) {
            int nameSize = directory.getChar(at + 28);
            int next = at + ENTRY_SIZE + nameSize + directory.getChar(at + 30) + directory.getChar(at + 32);
            if (next > directory.capacity()) {
                throw zip.damaged("its list of files ends early");
            }
            String name =
                    new String(directory.array(), at + ENTRY_SIZE, nameSize, StandardCharsets.UTF_8).replace('\\', '/');
            // Such a name means nothing here, since nothing is unpacked under its name.
            if (!name.endsWith("/") && !("/" + name).matches("(?s).*/\\.{0,2}/.*")) {
                entries.put(name, at);
            }
            at = next;
        }
    }

    /** The zip as a folder. */
    public static Location of(Bytes zip) {
        return new ZipEntries(zip).new Entry("");
    }

    private ByteBuffer readDirectory() {
        long tailStart = Math.max(0, zip.length() - 0xFFFF - END_SIZE);
        long end = tailStart + zip.text(tailStart, Integer.MAX_VALUE).lastIndexOf("PK\5\6");
        ByteBuffer record = zip.read(end < tailStart ? -1 : end, END_SIZE, ORDER);
        long size = Integer.toUnsignedLong(record.getInt(12));
        long start = Integer.toUnsignedLong(record.getInt(16));
        if (end >= 20 && zip.text(end - 20, 4).equals("PK\6\7")) {
            ByteBuffer large = zip.read(zip.read(end - 12, 8, ORDER).getLong(), 56, ORDER);
            size = large.getLong(40);
            start = large.getLong(48);
        }
        return zip.read(start, zip.limited(size, LARGEST_DIRECTORY, "bytes in its list of files"), ORDER);
    }

    /** The size, the packed size and the position of an entry. */
    private long[] extent(int at) {
        long[] values = IntStream.of(24, 20, 42)
                .mapToLong(field -> Integer.toUnsignedLong(directory.getInt(at + field)))
                .toArray();
        int extra = at + ENTRY_SIZE + directory.getChar(at + 28);
        int end = extra + directory.getChar(at + 30);
        for (; extra + 4 <= end; extra += 4 + directory.getChar(extra + 2)) {
            int next = extra + 4;
            for (int i = 0; i < values.length && directory.getChar(extra) == 1; i++) {
                if (values[i] == SEE_ZIP64 && next + 8 <= end) {
                    values[i] = directory.getLong(next);
                    next += 8;
                }
            }
        }
        return values;
    }

    private Source open(int at) throws IOException {
        long[] extent = extent(at);
        ByteBuffer header = zip.read(extent[2], 30, ORDER);
        long start = extent[2] + 30 + header.getChar(26) + header.getChar(28);
        zip.checkInside(start, extent[1]);
        int method = directory.getChar(at + 10);
        if ((directory.getChar(at + 8) & 1) != 0 || (method != ZipEntry.STORED && method != ZipEntry.DEFLATED)) {
            throw zip.unsupported("a password, or a compression other than Deflate", "unzip IN");
        }
        if (method == ZipEntry.DEFLATED) {
            InputStream inflated = new InflaterInputStream(zip.stream(start, extent[1]), new Inflater(true), 1 << 16);
            return new SpooledSource(checked(inflated, directory.getInt(at + 16)), Math.max(0, extent[0]));
        }
        return new Source() {
            @Override
            public long length() {
                return extent[1];
            }

            @Override
            public void read(long position, byte[] bytes, int offset, int size) {
                zip.read(start + position, bytes, offset, size);
            }

            @Override
            public void close() {}
        };
    }

    private static InputStream checked(InputStream stream, int expected) {
        CRC32 sum = new CRC32();
        return new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                int count = stream.read(bytes, offset, most);
                sum.update(bytes, offset, Math.max(0, count));
                if (count < 0 && (int) sum.getValue() != expected) {
                    throw new java.util.zip.ZipException("the checksum is wrong");
                }
                return count;
            }
        };
    }

    private final class Entry implements Location {
        private final String path;

        Entry(String path) {
            this.path = path;
        }

        private String prefix() {
            return path.isEmpty() ? "" : path + "/";
        }

        private Set<String> below() {
            return entries.subMap(prefix(), prefix() + Character.MAX_VALUE).keySet();
        }

        @Override
        public String name() {
            return path.substring(path.lastIndexOf('/') + 1);
        }

        @Override
        public Location parent() {
            return new Entry(path.substring(0, Math.max(0, path.lastIndexOf('/'))));
        }

        @Override
        public Location child(String name) {
            return new Entry(prefix() + name);
        }

        @Override
        public boolean isFile() {
            return entries.containsKey(path);
        }

        @Override
        public boolean isFolder() {
            return !below().isEmpty();
        }

        @Override
        public List<Location> list() {
            return below().stream()
                    .map(name -> name.substring(prefix().length()).split("/", 2)[0])
                    .distinct()
                    .map(this::child)
                    .collect(Collectors.toList());
        }

        @Override
        public Source open() throws IOException {
            return ZipEntries.this.open(Objects.requireNonNull(entries.get(path)));
        }

        @Override
        public String toString() {
            return zip + (path.isEmpty() ? "" : "/" + path);
        }
    }
}
