package org.speckless.io.hdf;

import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Limits;
import org.speckless.io.source.Bytes;

/**
 * Finds the chunks of a dataset whose index is an array, by appendix C of the HDF5 file format specification. The library
 * takes such an array to cover the dataset's present size, where it covers the greatest, and to be wholly written.
 */
final class ChunkArray {
    static final long UNWRITTEN = -1;

    private static final int IMPLICIT = 2;
    private static final int FIXED = 3;
    private static final int EXTENSIBLE = 4;

    /** A signature, a version and the kind of entries. */
    private static final int PREFIX = 6;

    private static final int CHECKSUM = 4;
    private static final int BLOCKS_KEPT = 8;

    private final HdfBackingStorage storage;
    private final Bytes file;
    private final ChunkedDataLayoutMessageV4 layout;
    private final long[] greatest;
    private final int[] chunk;
    private final int chunkBytes;
    private final int addressBytes;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    private ChunkArray(ChunkedDataset dataset, ObjectHeader header, int chunkBytes, Bytes file) {
        this.chunkBytes = chunkBytes;
        this.file = file;
        storage = dataset.getHdfFile().getHdfBackingStorage();
        layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
        greatest = dataset.getMaxSize();
        chunk = dataset.getChunkDimensions();
        addressBytes = storage.getSizeOfOffsets();
    }

    /** Null if the index is of another kind. */
    static @Nullable ChunkArray of(ChunkedDataset dataset, ObjectHeader header, int chunkBytes, Bytes file) {
        boolean isArray = header.getMessagesOfType(ChunkedDataLayoutMessageV4.class).stream()
                .anyMatch(layout -> layout.getIndexingType() >= IMPLICIT && layout.getIndexingType() <= EXTENSIBLE);
        return isArray ? new ChunkArray(dataset, header, chunkBytes, file) : null;
    }

    /** The chunk that starts there; null if it was never written. */
    @Nullable
    Chunk find(int[] corner) {
        long index = index(corner);
        if (layout.getAddress() == UNWRITTEN) {
            return null;
        }
        if (layout.getIndexingType() == IMPLICIT) {
            return new ChunkImpl(layout.getAddress() + index * chunkBytes, chunkBytes, corner);
        }
        ByteBuffer entry = layout.getIndexingType() == FIXED ? inFixed(index) : inExtensible(index);
        long address = entry == null ? UNWRITTEN : address(entry, 0);
        if (entry == null || address == UNWRITTEN) {
            return null;
        }
        // A filtered chunk's size follows its address, and then four bytes that tell the filters left out.
        int sizeBytes = entry.capacity() - addressBytes - Integer.BYTES;
        return sizeBytes <= 0
                ? new ChunkImpl(address, chunkBytes, corner)
                : new ChunkImpl(
                        address,
                        Math.toIntExact(number(entry, addressBytes, sizeBytes)),
                        corner,
                        BitSet.valueOf(part(entry, (long) addressBytes + sizeBytes, Integer.BYTES)));
    }

    /** The last axis is the fastest, but one without a limit is the slowest. */
    private long index(int[] corner) {
        long index = 0;
        for (int axis = 0; axis < chunk.length; axis++) {
            index += greatest[axis] < 0 ? corner[axis] / chunk[axis] : 0;
        }
        for (int axis = 0; axis < chunk.length; axis++) {
            if (greatest[axis] >= 0) {
                index = index * ((greatest[axis] + chunk[axis] - 1) / chunk[axis]) + corner[axis] / chunk[axis];
            }
        }
        return index;
    }

    private @Nullable ByteBuffer inFixed(long index) {
        int lengthBytes = storage.getSizeOfLengths();
        ByteBuffer header = block(layout.getAddress(), PREFIX + 2L + lengthBytes + addressBytes);
        long count = number(header, PREFIX + 2, lengthBytes);
        long address = address(header, PREFIX + 2 + lengthBytes);
        Entries entries = new Entries(header.get(PREFIX), header.get(PREFIX + 1), count);
        int start = PREFIX + addressBytes;
        if (address == UNWRITTEN || entries.pages == 0) {
            return entries.at(address, start, index);
        }
        int marks = (int) ((entries.pages + 7) / 8);
        return isSet(block(address, (long) start + marks), start, entries.page(index))
                ? entries.at(address, start + marks, index)
                : null;
    }

    /** After a few in the index block, the entries lie in groups of data blocks, each group twice the one before. */
    private @Nullable ByteBuffer inExtensible(long index) {
        int statistics = 6 * storage.getSizeOfLengths();
        ByteBuffer header = block(layout.getAddress(), 2L * PREFIX + statistics + addressBytes);
        int entryBytes = header.get(PREFIX);
        int indexBits = header.get(PREFIX + 1);
        int atOnce = Byte.toUnsignedInt(header.get(PREFIX + 2));
        int fewestEntries = Byte.toUnsignedInt(header.get(PREFIX + 3));
        int fewestBlocks = Byte.toUnsignedInt(header.get(PREFIX + 4));
        long top = address(header, 2 * PREFIX + statistics);
        if (top == UNWRITTEN) {
            return null;
        }
        int directGroups = 2 * log2(fewestBlocks);
        int directBlocks = 2 * (fewestBlocks - 1);
        int addresses = PREFIX + addressBytes + atOnce * entryBytes;
        int groups = 1 + indexBits - log2(fewestEntries);
        ByteBuffer root = block(top, addresses + (long) (directBlocks + groups - directGroups) * addressBytes);
        if (index < atOnce) {
            return part(root, PREFIX + addressBytes + index * entryBytes, entryBytes);
        }
        int group = log2((index - atOnce) / fewestEntries + 1);
        long inGroup = index - atOnce - ((1L << group) - 1) * fewestEntries;
        Entries entries = new Entries(entryBytes, header.get(PREFIX + 5), (long) fewestEntries << ((group + 1) / 2));
        int start = PREFIX + addressBytes + (indexBits + 7) / 8;
        if (group >= directGroups) {
            long address = address(root, addresses + (long) (directBlocks + group - directGroups) * addressBytes);
            return address == UNWRITTEN ? null : inGroup(address, start, 1L << (group / 2), entries, inGroup);
        }
        long block =
                IntStream.range(0, group).map(earlier -> 1 << (earlier / 2)).sum() + inGroup / entries.count;
        return entries.at(address(root, addresses + block * addressBytes), start, inGroup % entries.count);
    }

    /** Through a secondary block, which marks its data blocks' written pages and then lists the blocks. */
    private @Nullable ByteBuffer inGroup(long address, int start, long dataBlocks, Entries entries, long index) {
        long addresses = start + dataBlocks * ((entries.pages + 7) / 8);
        ByteBuffer secondary = block(address, addresses + dataBlocks * addressBytes);
        long block = index / entries.count;
        long inBlock = index % entries.count;
        return entries.pages == 0 || isSet(secondary, start, block * entries.pages + entries.page(inBlock))
                ? entries.at(address(secondary, addresses + block * addressBytes), start, inBlock)
                : null;
    }

    /** Those of one data block. Many lie in pages after it, each with a checksum of its own. */
    private final class Entries {
        final long count;
        final long pages;
        private final int size;
        private final long inPage;

        Entries(int size, int pageBits, long count) {
            this.size = size;
            this.count = count;
            inPage = 1L << pageBits;
            pages = count > inPage ? (count + inPage - 1) / inPage : 0;
        }

        long page(long index) {
            return index / inPage;
        }

        @Nullable
        ByteBuffer at(long address, int start, long index) {
            if (address == UNWRITTEN) {
                return null;
            }
            if (pages == 0) {
                return part(block(address, start + count * size), start + index * size, size);
            }
            long page = address + start + CHECKSUM + page(index) * (inPage * size + CHECKSUM);
            return part(
                    block(page, Math.min(inPage, count - page(index) * inPage) * size), index % inPage * size, size);
        }
    }

    /** That many bytes, which their checksum follows. */
    private ByteBuffer block(long address, long size) {
        if (blocks.size() > BLOCKS_KEPT) {
            blocks.clear();
        }
        return blocks.computeIfAbsent(address, unused -> {
            ByteBuffer block = file.read(
                    storage.getUserBlockSize() + address,
                    Limits.inMemory((double) size + CHECKSUM, file),
                    ByteOrder.LITTLE_ENDIAN);
            ChecksumUtils.validateChecksum(block);
            return block;
        });
    }

    private long address(ByteBuffer block, long at) {
        long address = number(block, at, addressBytes);
        return address == -1L >>> (Long.SIZE - Byte.SIZE * addressBytes) ? UNWRITTEN : address;
    }

    private static long number(ByteBuffer block, long at, int bytes) {
        long number = 0;
        for (int i = bytes - 1; i >= 0; i--) {
            number = (number << Byte.SIZE) | Byte.toUnsignedLong(block.get(Math.toIntExact(at + i)));
        }
        return number;
    }

    private static ByteBuffer part(ByteBuffer block, long at, int size) {
        return ByteBuffer.wrap(Arrays.copyOfRange(block.array(), Math.toIntExact(at), Math.toIntExact(at + size)));
    }

    private static boolean isSet(ByteBuffer block, int start, long bit) {
        return (number(block, start + bit / 8, 1) & (0x80 >> (bit % 8))) != 0;
    }

    private static int log2(long value) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
}
