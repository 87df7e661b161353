package org.speckless.io.hdf;

import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Limits;
import org.speckless.io.source.Bytes;

/** A dataset's chunks, decoded. The library would also undo the filters that a chunk says it has left out. */
final class Chunks {
    private final ChunkedDataset dataset;
    private final Bytes file;
    private final int chunkBytes;
    private final HdfBackingStorage storage;
    private final List<FilterPipelineMessage.FilterInfo> filters;
    private final @Nullable ChunkArray array;

    Chunks(ChunkedDataset dataset, int chunkBytes, Bytes file) {
        this.dataset = dataset;
        this.chunkBytes = chunkBytes;
        this.file = file;
        storage = dataset.getHdfFile().getHdfBackingStorage();
        ObjectHeader header = ObjectHeader.readObjectHeader(storage, dataset.getAddress());
        filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : Collections.emptyList();
        array = ChunkArray.of(dataset, header, chunkBytes, file);
    }

    /** The samples of the chunk that starts there; null if it was never written. */
    byte @Nullable [] read(int[] corner) {
        Chunk chunk = array != null ? array.find(corner) : inTree(corner);
        if (chunk == null || chunk.getAddress() == ChunkArray.UNWRITTEN) {
            return null;
        }
        byte[] stored =
                file.read(storage.getUserBlockSize() + chunk.getAddress(), Limits.inMemory(chunk.getSize(), file));
        byte[] samples =
                FilterManager.getPipeline(without(chunk.getFilterMask())).decode(stored);
        if (samples.length < chunkBytes) {
            throw file.damaged("a chunk is too short");
        }
        return samples;
    }

    /** The library does not offer its index, though it reads those that are no arrays well. */
    private @Nullable Chunk inTree(int[] corner) {
        try {
            Method index = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            index.setAccessible(true);
            return (Chunk) ((Map<?, ?>) index.invoke(dataset)).get(new ChunkOffset(corner));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("its index of chunks", e);
        }
    }

    private FilterPipelineMessage without(@Nullable BitSet leftOut) {
        byte[] emptyOfVersion2 = {2, 0};
        return new FilterPipelineMessage(ByteBuffer.wrap(emptyOfVersion2), new BitSet()) {
            @Override
            public List<FilterInfo> getFilters() {
                return IntStream.range(0, filters.size())
                        .filter(i -> leftOut == null || !leftOut.get(i))
                        .mapToObj(filters::get)
                        .collect(Collectors.toList());
            }
        };
    }
}
