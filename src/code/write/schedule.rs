//! The order in which the nodes are computed.

use crate::code::routine::Routine;
use crate::code::values::NodeId;

/// `statements` are the nodes that are computed by themselves, by rising id.
pub fn schedule(_routine: &Routine, statements: Vec<NodeId>) -> Vec<NodeId> {
    statements
}
