//! Articulated figures: control knobs on a [scene graph](crate::scene).
//!
//! A [`Figure`] adds [`Joint`]s to a scene and gives each a name. Whatever hangs from a joint's node moves
//! with it, so the model cannot come apart. The knobs can be turned one at a time, all together as a
//! [`Pose`], or by asking a hand to [reach](Figure::reach) a point. A [`Skin`] bends one mesh over them.
//!
//! ```
//! use glstack::cgmath::{assert_abs_diff_eq, point3};
//! use glstack::figure::{Figure, Joint};
//! use glstack::math::transform::translation;
//! use glstack::scene::{Node, Scene};
//!
//! let (mut scene, mut arm) = (Scene::new(), Figure::new());
//! let world = scene.root();
//! let upper_arm = arm.add(&mut scene, world, "shoulder", Joint::hinge([0, 0, 1]))?;
//! let forearm = arm.add(&mut scene, upper_arm, "elbow", Joint::hinge([0, 0, 1]).at([3, 0, 0]).limits(0, 150))?;
//! let hand = scene.add("hand", Node::group());
//! scene.attach(forearm, hand, translation(4, 0, 0))?;
//!
//! arm.set(&mut scene, "shoulder", 30)?;
//! assert!(arm.reach(&mut scene, "shoulder", hand, [0, 5, 0])?.is_reached());
//! assert_abs_diff_eq!(arm.get("elbow")?, 90.0, epsilon = 0.1); // 3² + 4² = 5²
//!
//! let too_far = arm.reach(&mut scene, "shoulder", hand, [9, 0, 0])?;
//! assert!(!too_far.is_reached());
//! assert_abs_diff_eq!(too_far.position(), point3(7.0, 0.0, 0.0), epsilon = 0.01);
//! # Ok::<(), glstack::Error>(())
//! ```

mod bones;
mod chain;
mod joint;
mod knobs;
mod limb;
mod pose;
mod reach;
mod skin;

pub use joint::Joint;
pub use knobs::Figure;
pub use pose::Pose;
pub use reach::Reach;
pub use skin::Skin;
