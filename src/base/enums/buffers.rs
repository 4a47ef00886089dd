//! Constants for buffer objects and occlusion queries.

use super::family;

family! {
    /// What a buffer object is bound for: vertex arrays, or the indices of `draw_elements`.
    BufferTarget {
        Array = GL_ARRAY_BUFFER 0x8892,
        ElementArray = GL_ELEMENT_ARRAY_BUFFER 0x8893,
    }
}

family! {
    /// How often a buffer object is expected to change, and who reads it. It is only a hint.
    BufferUsage {
        StreamDraw = GL_STREAM_DRAW 0x88E0,
        StreamRead = GL_STREAM_READ 0x88E1,
        StreamCopy = GL_STREAM_COPY 0x88E2,
        StaticDraw = GL_STATIC_DRAW 0x88E4,
        StaticRead = GL_STATIC_READ 0x88E5,
        StaticCopy = GL_STATIC_COPY 0x88E6,
        DynamicDraw = GL_DYNAMIC_DRAW 0x88E8,
        DynamicRead = GL_DYNAMIC_READ 0x88E9,
        DynamicCopy = GL_DYNAMIC_COPY 0x88EA,
    }
}

family! {
    /// What `map_buffer` is for.
    BufferAccess {
        ReadOnly = GL_READ_ONLY 0x88B8,
        WriteOnly = GL_WRITE_ONLY 0x88B9,
        ReadWrite = GL_READ_WRITE 0x88BA,
    }
}

family! {
    /// What `get_buffer_parameteriv` returns.
    BufferParameter {
        Size = GL_BUFFER_SIZE 0x8764,
        Usage = GL_BUFFER_USAGE 0x8765,
        Access = GL_BUFFER_ACCESS 0x88BB,
        Mapped = GL_BUFFER_MAPPED 0x88BC,
    }
}

family! {
    /// What a query object counts.
    QueryTarget {
        SamplesPassed = GL_SAMPLES_PASSED 0x8914,
    }
}

family! {
    /// What `get_queryiv` returns.
    QueryParameter {
        CounterBits = GL_QUERY_COUNTER_BITS 0x8864,
        CurrentQuery = GL_CURRENT_QUERY 0x8865,
    }
}

family! {
    /// What `get_query_objectiv` returns.
    QueryObjectParameter {
        Result = GL_QUERY_RESULT 0x8866,
        ResultAvailable = GL_QUERY_RESULT_AVAILABLE 0x8867,
    }
}
