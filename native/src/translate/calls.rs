//! Calling the functions of `math`.

use cranelift_codegen::ir::types::{F64, F64X2};
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Value};
use jacmip::Operation;

use super::Translation;
use crate::math;

impl Translation<'_> {
    pub(super) fn call(&mut self, operation: Operation, with_cosine: bool, operands: &[Value]) {
        let mut arguments = vec![self.cursor.ins().stack_addr(self.pointer, self.results, 0)];
        for &operand in operands {
            let operand = self.real(operand);
            arguments.extend([0, 1].map(|lane| self.cursor.ins().extractlane(operand, lane)));
        }
        let function = if with_cosine {
            math::sin_cos as *const ()
        } else if let Some(function) = math::in_c(operation) {
            function
        } else {
            let row = Operation::ALL.iter().take_while(|&&it| it != operation).count();
            // It takes three operands, whatever the operation.
            arguments.resize(7, arguments[1]);
            arguments.push(self.cursor.ins().iconst(self.pointer, row as i64));
            math::by_table as *const ()
        };
        let mut signature = Signature::new(self.cursor.func.signature.call_conv);
        signature.params = arguments.iter().map(|&it| AbiParam::new(self.kind(it))).collect();
        let signature = self.cursor.func.import_signature(signature);
        let callee = self.cursor.ins().iconst(self.pointer, function.expose_provenance() as i64);
        self.cursor.ins().call_indirect(signature, callee, &arguments);
    }

    /// A result of the last call. One load of both lanes would have to wait for the two stores.
    pub(super) fn returned(&mut self, place: i32) -> Value {
        let [first, second] =
            [0, 8].map(|lane| self.cursor.ins().stack_load(F64, self.results, 16 * place + lane));
        let both = self.cursor.ins().splat(F64X2, first);
        self.cursor.ins().insertlane(both, second, 1)
    }
}
