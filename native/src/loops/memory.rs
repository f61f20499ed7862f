//! The buffers of one call. Its threads write scattered cells of them at once, which slices cannot express.

#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ptr;

use jacmip::loops::{Buffer, Role};
use smallvec::SmallVec;

/// The cells of each buffer. Those of arguments and data must never be written.
pub struct Memory<'a> {
    buffers: SmallVec<[*mut [f64]; 16]>,
    borrowed: PhantomData<&'a mut [f64]>,
}

// SAFETY: it only hands out pointers, and whoever follows one must rule out a race.
unsafe impl Sync for Memory<'_> {}

impl<'a> Memory<'a> {
    /// `temporaries` has the cells of one temporary after the other.
    ///
    /// # Panics
    ///
    /// If an argument or a result has another size than its buffer.
    pub fn new(
        buffers: &'a [Buffer],
        arguments: &[&'a [f64]],
        results: &'a mut [&mut [f64]],
        mut temporaries: &'a mut [f64],
    ) -> Self {
        let cells_of = |buffer: &Buffer| {
            let cells: *mut [f64] = match &buffer.role {
                &Role::Argument(position) => ptr::from_ref(arguments[position]).cast_mut(),
                Role::Data(numbers) => ptr::from_ref(&numbers[..]).cast_mut(),
                Role::Temporary => temporaries.split_off_mut(..buffer.size).expect("enough cells"),
                &Role::Result(position) => ptr::from_mut(&mut *results[position]),
            };
            assert_eq!(cells.len(), buffer.size, "an array has the size of its buffer");
            cells
        };
        Self { buffers: buffers.iter().map(cells_of).collect(), borrowed: PhantomData }
    }

    pub fn cells(&self, buffer: usize) -> *mut [f64] {
        self.buffers[buffer]
    }
}
