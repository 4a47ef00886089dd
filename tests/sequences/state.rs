//! Every question whose answer the specification fixes. Limits and sizes of buffers are not among them.

use glstack::prelude::*;

use super::{Call, HEIGHT, Question, WIDTH};

#[rustfmt::skip]
const QUERIES: &[Query] = &[
    GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_RASTER_COLOR,
    GL_CURRENT_RASTER_TEXTURE_COORDS, GL_CURRENT_RASTER_POSITION, GL_CURRENT_RASTER_POSITION_VALID,
    GL_CURRENT_RASTER_DISTANCE, GL_EDGE_FLAG, GL_MATRIX_MODE, GL_MODELVIEW_MATRIX, GL_PROJECTION_MATRIX,
    GL_ARRAY_BUFFER_BINDING, GL_ELEMENT_ARRAY_BUFFER_BINDING, GL_VERTEX_ARRAY_BUFFER_BINDING,
    GL_TEXTURE_MATRIX, GL_MODELVIEW_STACK_DEPTH, GL_PROJECTION_STACK_DEPTH, GL_TEXTURE_STACK_DEPTH,
    GL_ATTRIB_STACK_DEPTH, GL_CLIENT_ATTRIB_STACK_DEPTH, GL_NAME_STACK_DEPTH, GL_VIEWPORT, GL_DEPTH_RANGE,
    GL_SHADE_MODEL, GL_COLOR_MATERIAL_FACE, GL_COLOR_MATERIAL_PARAMETER, GL_POINT_SIZE, GL_LINE_WIDTH,
    GL_LINE_STIPPLE_PATTERN, GL_LINE_STIPPLE_REPEAT, GL_POLYGON_MODE, GL_CULL_FACE_MODE, GL_FRONT_FACE,
    GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_OFFSET_UNITS, GL_TEXTURE_BINDING_1D, GL_TEXTURE_BINDING_2D,
    GL_SCISSOR_BOX, GL_ALPHA_TEST_FUNC, GL_ALPHA_TEST_REF, GL_STENCIL_FUNC, GL_STENCIL_REF,
    GL_STENCIL_VALUE_MASK, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS,
    GL_STENCIL_WRITEMASK, GL_STENCIL_CLEAR_VALUE, GL_DEPTH_FUNC, GL_DEPTH_WRITEMASK, GL_DEPTH_CLEAR_VALUE,
    GL_BLEND_SRC, GL_BLEND_DST, GL_BLEND_EQUATION, GL_LOGIC_OP_MODE, GL_COLOR_WRITEMASK,
    GL_COLOR_CLEAR_VALUE, GL_ACCUM_CLEAR_VALUE, GL_ZOOM_X, GL_ZOOM_Y, GL_LIST_BASE, GL_LIST_INDEX,
    GL_LIST_MODE, GL_RENDER_MODE, GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS, GL_MAP2_GRID_DOMAIN,
    GL_MAP2_GRID_SEGMENTS,
];

#[rustfmt::skip]
const CAPABILITIES: &[Capability] = &[
    GL_ALPHA_TEST, GL_AUTO_NORMAL, GL_BLEND, GL_COLOR_LOGIC_OP, GL_COLOR_MATERIAL, GL_CULL_FACE,
    GL_DEPTH_TEST, GL_DITHER, GL_FOG, GL_LIGHTING, GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_MULTISAMPLE,
    GL_NORMALIZE, GL_POINT_SMOOTH, GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT,
    GL_POLYGON_SMOOTH, GL_POLYGON_STIPPLE, GL_RESCALE_NORMAL, GL_SCISSOR_TEST, GL_STENCIL_TEST,
    GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q,
];

#[rustfmt::skip]
const MAPS: &[MapTarget] = &[
    GL_MAP1_COLOR_4, GL_MAP1_NORMAL, GL_MAP1_TEXTURE_COORD_1, GL_MAP1_TEXTURE_COORD_2,
    GL_MAP1_TEXTURE_COORD_3, GL_MAP1_TEXTURE_COORD_4, GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4, GL_MAP2_COLOR_4,
    GL_MAP2_NORMAL, GL_MAP2_TEXTURE_COORD_1, GL_MAP2_TEXTURE_COORD_2, GL_MAP2_TEXTURE_COORD_3,
    GL_MAP2_TEXTURE_COORD_4, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4,
];

#[rustfmt::skip]
const STORAGE: &[PixelStoreParameter] = &[
    GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS,
    GL_UNPACK_ALIGNMENT, GL_PACK_LSB_FIRST, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS,
    GL_PACK_ALIGNMENT, GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES,
];

#[rustfmt::skip]
const ARRAYS: &[ClientArray] = &[
    GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_EDGE_FLAG_ARRAY,
];

#[rustfmt::skip]
const LIGHT: &[LightingParameter] = &[
    GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_SPOT_DIRECTION, GL_SPOT_EXPONENT, GL_SPOT_CUTOFF,
    GL_CONSTANT_ATTENUATION, GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION,
];

pub fn queries() -> Vec<Query> {
    let fog = [GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END, GL_FOG_MODE, GL_FOG_COLOR];
    let model = [
        GL_LIGHT_MODEL_LOCAL_VIEWER,
        GL_LIGHT_MODEL_TWO_SIDE,
        GL_LIGHT_MODEL_AMBIENT,
        GL_LIGHT_MODEL_COLOR_CONTROL,
    ];
    let mut queries = QUERIES.to_vec();
    queries.extend(fog.map(Query::from));
    queries.extend(model.map(Query::from));
    queries.extend([GL_FOG_HINT, GL_POINT_SMOOTH_HINT, GL_POLYGON_SMOOTH_HINT].map(Query::from));
    queries.extend((0x0D10..0x0D20).filter_map(PixelTransferParameter::from_code).map(Query::from));
    queries.extend([GL_PIXEL_MAP_S_TO_S_SIZE, GL_PIXEL_MAP_R_TO_R_SIZE]);
    queries.extend(STORAGE.iter().map(|&name| Query::from(name)));
    queries.extend(capabilities().map(Query::from));
    queries
}

pub fn capabilities() -> impl Iterator<Item = Capability> {
    let numbered = (0..8).map(|i| (GL_LIGHT0 + i).into()).chain((0..6).map(|i| (GL_CLIP_PLANE0 + i).into()));
    let others = MAPS.iter().map(|&map| map.into()).chain(ARRAYS.iter().map(|&array| array.into()));
    CAPABILITIES
        .iter()
        .copied()
        .chain(numbered)
        .chain(others)
        .chain([GL_TEXTURE_1D.into(), GL_TEXTURE_2D.into()])
}

pub fn questions() -> Vec<Question> {
    let mut all: Vec<_> = queries().into_iter().map(Question::Floats).collect();
    all.extend(capabilities().map(Question::Enabled));
    all.extend((0..5).flat_map(|i| [Question::IsBuffer(i), Question::IsQuery(i)]));
    all.extend((0..6).flat_map(|i| {
        [Question::IsList(i), Question::IsTexture(i), Question::ClipPlane(GL_CLIP_PLANE0 + i)]
    }));
    all.extend((0..8).flat_map(|i| LIGHT.iter().map(move |&name| Question::Light(GL_LIGHT0 + i, name))));
    for name in [GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_SHININESS] {
        all.extend([GL_FRONT, GL_BACK].map(|face| Question::Material(face, name)));
    }
    for target in [GL_TEXTURE_1D, GL_TEXTURE_2D] {
        let names = [
            GL_TEXTURE_MIN_FILTER,
            GL_TEXTURE_MAG_FILTER,
            GL_TEXTURE_WRAP_S,
            GL_TEXTURE_WRAP_T,
            GL_TEXTURE_BORDER_COLOR,
        ];
        all.extend(names.map(|name| Question::TexParameter(target, name)));
        all.extend([0, 1].map(|level| Question::TexLevel(target, level, GL_TEXTURE_WIDTH)));
        all.extend([0, 1].map(|level| Question::TexLevel(target, level, GL_TEXTURE_HEIGHT)));
    }
    all.extend([GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR].map(Question::TexEnv));
    for name in [GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE, GL_EYE_PLANE] {
        all.extend([GL_S, GL_T, GL_R, GL_Q].map(|coordinate| Question::TexGen(coordinate, name)));
    }
    all
}

/// What each texture unit has for itself.
fn unit_questions() -> impl Iterator<Item = Question> {
    let queries = [
        GL_ACTIVE_TEXTURE,
        GL_TEXTURE_MATRIX,
        GL_CURRENT_TEXTURE_COORDS,
        GL_TEXTURE_BINDING_2D,
        GL_TEXTURE_BINDING_3D,
        GL_TEXTURE_BINDING_CUBE_MAP,
    ];
    let switches = [GL_TEXTURE_2D.into(), GL_TEXTURE_3D.into(), GL_TEXTURE_CUBE_MAP.into(), GL_TEXTURE_GEN_R];
    let environment = [
        GL_TEXTURE_ENV_MODE,
        GL_COMBINE_RGB,
        GL_COMBINE_ALPHA,
        GL_SOURCE1_RGB,
        GL_SOURCE2_ALPHA,
        GL_OPERAND2_RGB,
        GL_OPERAND0_ALPHA,
        GL_RGB_SCALE,
    ];
    let parameters = [GL_TEXTURE_WRAP_R, GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MIN_LOD]
        .map(|name| Question::TexParameter(GL_TEXTURE_3D, name));
    let levels = [GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y]
        .map(|target| Question::TexLevel(target, 1, GL_TEXTURE_DEPTH));
    let asked = queries.map(Question::Floats).into_iter().chain(switches.map(Question::Enabled));
    asked.chain(environment.map(Question::TexEnv)).chain(parameters).chain(levels)
}

/// Calls that ask for all of the state, and then for the colour, depth and stencil of every pixel.
pub fn inspection() -> Vec<Call> {
    let canvas = [0, 0, WIDTH, HEIGHT];
    let tight =
        [GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS].map(|name| Call::PixelStore(name, 0));
    let pixels = [
        Question::Bytes(canvas, GL_RGBA),
        Question::Depths(canvas),
        Question::Bytes(canvas, GL_STENCIL_INDEX),
    ];
    let state = [Question::Error].into_iter().chain(questions()).map(Call::Ask);
    let units = (1..4).flat_map(|unit| {
        [Call::ActiveTexture(GL_TEXTURE0 + unit)].into_iter().chain(unit_questions().map(Call::Ask))
    });
    state
        .chain(unit_questions().map(Call::Ask))
        .chain(units)
        .chain(tight)
        .chain(pixels.map(Call::Ask))
        .collect()
}
