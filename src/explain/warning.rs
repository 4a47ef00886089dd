//! A mistake, as a value.

use std::fmt;

use super::switches::kinds;
use super::words::write_wrapped;
use crate::base::Site;
use crate::base::enums::ErrorCode;

/// A mistake that a program made: where, what happened, and what to do about it.
///
/// It displays as it was printed on stderr. [`Gl::warnings`](crate::Gl::warnings) has them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(super) kind: WarningKind,
    pub(super) code: Option<ErrorCode>,
    pub(super) site: Site,
    pub(super) message: String,
}

impl Warning {
    /// The sort of mistake.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// OpenGL's code, if the kind is [`WarningKind::Error`].
    pub fn error_code(&self) -> Option<ErrorCode> {
        self.code
    }

    /// The source file of the call at fault.
    pub fn file(&self) -> &'static str {
        self.site.file()
    }

    /// Its line, counted from 1.
    pub fn line(&self) -> u32 {
        self.site.line()
    }

    /// Its column, counted from 1.
    pub fn column(&self) -> u32 {
        self.site.column()
    }

    pub(crate) fn site(&self) -> Site {
        self.site
    }

    /// What happened, and the remedy, in a few sentences.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            Some(code) => write!(f, "glstack: {code} at {}", self.site)?,
            None => write!(f, "glstack: warning ({}) at {}", self.kind, self.site)?,
        }
        self.message.lines().try_for_each(|line| write_wrapped(f, line))
    }
}

kinds! {
    /// The sorts of mistake. Each displays as the name that `GLSTACK_WARNINGS` knows it by.
    WarningKind;

    /// A call that OpenGL refuses. It is reported in release builds too.
    Error = "error",
    /// A `push_matrix` or `push_attrib` that is never popped.
    MissingPop = "missing-pop",
    /// A `begin` or `new_list` that is never ended.
    MissingEnd = "missing-end",
    /// A matrix that is multiplied again each frame, for want of `load_identity`.
    GrowingMatrix = "growing-matrix",
    /// `perspective` or `frustum` on the modelview stack.
    WrongStack = "wrong-stack",
    /// A `perspective` whose near plane is not in front of the eye, or that GLU ignores.
    BadPerspective = "bad-perspective",
    /// A NaN or an infinity in a transform or a vertex.
    NotANumber = "not-a-number",
    /// A `look_at` with no direction to look in, or no way up.
    BadLookAt = "bad-look-at",
    /// Lit geometry that is scaled without `GL_NORMALIZE`.
    ScaledNormals = "scaled-normals",
    /// Lit geometry with no normals.
    MissingNormals = "missing-normals",
    /// Lighting with no light on.
    NoLight = "no-light",
    /// A `color` that lighting ignores.
    IgnoredColor = "ignored-color",
    /// A light's position of three numbers.
    ShortPosition = "short-position",
    /// The depth test is on, but depth is never cleared.
    UnclearedDepth = "uncleared-depth",
    /// A texture that lacks an image or mipmaps.
    IncompleteTexture = "incomplete-texture",
    /// Texturing left on for geometry with no texture coordinates.
    MissingTexCoords = "missing-tex-coords",
    /// Geometry flattened onto a surface, with nothing against z-fighting.
    ZFighting = "z-fighting",
    /// A call of a list that does not exist.
    MissingList = "missing-list",
    /// New lists or textures every frame, that are never deleted.
    Leak = "leak",
    /// A frame that drew, but changed no pixel.
    BlankFrame = "blank-frame",
    /// A colour from 0 to 255, where OpenGL takes 0 to 1.
    ColorRange = "color-range",
    /// An angle in radians, where OpenGL takes degrees.
    Radians = "radians",
    /// Lit geometry whose normals are far from length 1, without `GL_NORMALIZE`.
    NormalLength = "normal-length",
    /// A matrix written by rows, where OpenGL reads columns.
    RowMajor = "row-major",
    /// A concave or self-crossing polygon, which is filled outside its outline.
    ConcavePolygon = "concave-polygon",
    /// Faces that are culled because they are wound or mirrored the other way.
    WrongWinding = "wrong-winding",
    /// A near plane so close that separate surfaces get the same depth.
    DepthPrecision = "depth-precision",
    /// A translucent surface that is drawn before what is behind it, and hides that.
    BlendOrder = "blend-order",
    /// Bitmap text that does not get the colour that was set for it.
    TextColor = "text-color",
    /// A window that has changed size, with a viewport that has not.
    StaleViewport = "stale-viewport",
    /// A `render_mode(GL_SELECT)` that is never left.
    StillSelecting = "still-selecting",
    /// A vertex array that was copied by its pointer call before it was filled.
    EmptyArray = "empty-array",
}

impl WarningKind {
    /// The mistakes that this is a symptom of. It is not reported once one of them has been.
    pub(super) fn causes(self) -> &'static [Self] {
        use WarningKind::*;
        match self {
            BlankFrame => &[
                MissingEnd,
                GrowingMatrix,
                WrongStack,
                BadPerspective,
                NotANumber,
                BadLookAt,
                ColorRange,
                Radians,
                RowMajor,
                WrongWinding,
                StaleViewport,
                StillSelecting,
                EmptyArray,
            ],
            ZFighting | DepthPrecision | WrongWinding => &[WrongStack, BadPerspective, RowMajor, MissingEnd],
            ScaledNormals | NormalLength => &[WrongStack, RowMajor],
            MissingNormals | ConcavePolygon => &[EmptyArray],
            _ => &[],
        }
    }
}
