//! Cutting straight-line code into chunks, and giving slots to the values that must wait.
//!
//! A compiler's time grows faster than a function's length. So long code is cut into *chunks*: runs
//! of consecutive steps, each of which becomes one short function. Within a chunk a value is *held*,
//! in a local variable or in a register. A value that is needed when it is no longer held is *saved*
//! to a *slot* of one array as soon as it is computed, and *loaded* just before the step that reads
//! it. After its last load the slot is used again, so that the array stays in the cache.
//!
//! [`plan`] decides all that, for text and for machine code alike. They differ only in their [`Rules`].

use rustc_hash::FxHashMap;

/// A statement of text, or an operation of machine code. Values are named by numbers.
pub trait Step {
    /// The values that it uses. Each is fixed, or defined by an earlier step.
    fn reads(&self) -> &[usize];
    /// The values that it computes. No other step defines them.
    fn defines(&self) -> &[usize];
    /// Whether it calls a function, after which no earlier value is held.
    fn is_call(&self) -> bool;
}

/// What a back end asks of a [`Plan`].
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Where the chunks end.
    pub cuts: Cuts,
    /// The most values that are held from one step to the next.
    pub registers: usize,
    /// The slots are dealt out to this many banks, and the chunks save to the banks in turn. With
    /// two banks, no chunk saves to neighbouring slots.
    pub banks: usize,
    /// The values with a number below this are in the slot of that number from the start, and stay.
    pub fixed_values: usize,
}

/// How a list of steps is cut. All lengths are in steps.
#[derive(Clone, Copy, Debug)]
pub enum Cuts {
    /// Into as few chunks as can be, of about equal length.
    Even {
        /// The most steps in a chunk.
        longest: usize,
    },
    /// From the front, into long chunks and, where there are calls, short ones.
    ShortAtCalls {
        /// The length of a chunk that has a call among its first `short` steps.
        short: usize,
        /// The length of any other chunk but the last.
        long: usize,
    },
}

/// The steps in chunks, with every load and save.
#[derive(Debug)]
pub struct Plan<'a, S> {
    /// In the order in which they run. None is empty.
    pub chunks: Vec<Vec<PlannedStep<'a, S>>>,
    /// The length of the array of slots, with those of the fixed values.
    pub slots: usize,
}

/// A step, and what is moved from and to the slots around it.
#[derive(Debug)]
pub struct PlannedStep<'a, S> {
    /// What is loaded before the step. All else that it reads is held.
    pub loads: Vec<Transfer>,
    /// The step itself.
    pub step: &'a S,
    /// What is saved after the step.
    pub saves: Vec<Transfer>,
}

/// A load or a save.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfer {
    /// The number of the value that is moved.
    pub value: usize,
    /// The index in the array of slots.
    pub slot: usize,
}

/// Plans the steps of all `sections`, which run in turn. No chunk has steps of two sections.
pub fn plan<'a, S: Step>(sections: impl IntoIterator<Item = &'a [S]>, rules: Rules) -> Plan<'a, S> {
    let chunks: Vec<&[S]> = sections.into_iter().flat_map(|steps| rules.cuts.cut(steps)).collect();
    let loads: Vec<_> = chunks.iter().map(|chunk| values_to_load(chunk, rules.registers)).collect();
    let mut slots = Slots::new(rules, loads.iter().flatten().flatten().copied());

    let mut planned_chunks = Vec::new();
    for (chunk_index, (chunk, chunk_loads)) in chunks.into_iter().zip(loads).enumerate() {
        let bank = chunk_index % rules.banks;
        let mut planned = Vec::new();
        for (step, loaded) in chunk.iter().zip(chunk_loads) {
            // The loads come first, so that a step can save to a slot that it has just emptied.
            let loads = loaded.into_iter().map(|value| slots.load(value)).collect();
            let saves = step.defines().iter().filter_map(|&value| slots.save(value, bank));
            planned.push(PlannedStep { loads, step, saves: saves.collect() });
        }
        planned_chunks.push(planned);
    }
    Plan { chunks: planned_chunks, slots: slots.length }
}

impl Cuts {
    fn cut<S: Step>(self, section: &[S]) -> Vec<&[S]> {
        let mut chunks = Vec::new();
        let mut rest = section;
        while !rest.is_empty() {
            let length = match self {
                Self::Even { longest } => section.len().div_ceil(section.len().div_ceil(longest)),
                Self::ShortAtCalls { short, long } => {
                    let has_call = rest.iter().take(short).any(S::is_call);
                    if has_call { short } else { long }
                }
            };
            let (chunk, later) = rest.split_at(length.min(rest.len()));
            chunks.push(chunk);
            rest = later;
        }
        chunks
    }
}

/// For each step of a chunk, the values that it reads and that are not held.
///
/// A value is still held if a register has been free at every step since its last use. That is
/// Belady's rule, which makes the fewest loads.
fn values_to_load<S: Step>(chunk: &[S], registers: usize) -> Vec<Vec<usize>> {
    // The number of values that are held from each step to the next.
    let mut held = vec![0; chunk.len()];
    // No value can be held from a step before this one: a call or a lack of registers is between.
    let mut horizon = 0;
    let mut last_use = FxHashMap::default();
    let mut loads = Vec::new();
    for (now, step) in chunk.iter().enumerate() {
        let mut loaded = Vec::new();
        for &value in step.reads() {
            match last_use.insert(value, now) {
                Some(since) if since >= horizon => {
                    for (between, count) in (since..now).zip(&mut held[since..now]) {
                        *count += 1;
                        if *count == registers {
                            horizon = between + 1;
                        }
                    }
                }
                _ => loaded.push(value),
            }
        }
        loads.push(loaded);
        if step.is_call() {
            last_use.clear();
        }
        for &value in step.defines() {
            last_use.insert(value, now);
        }
    }
    loads
}

/// The array of slots, as it is at one step of the code.
struct Slots {
    fixed_values: usize,
    /// For each value that is ever loaded, the number of its loads that are still to come.
    loads_left: FxHashMap<usize, usize>,
    /// The slot of each value that has been saved.
    slot_of: FxHashMap<usize, usize>,
    banks: Vec<Bank>,
    /// One more than the highest slot so far.
    length: usize,
}

/// Every n-th slot after the fixed ones, where n is the number of banks.
struct Bank {
    /// The slots that were used and are free again. The last is taken first.
    free: Vec<usize>,
    /// The lowest slot that has never been used.
    unused: usize,
}

impl Slots {
    /// `loads` has each value as often as it will be loaded.
    fn new(rules: Rules, loads: impl Iterator<Item = usize>) -> Self {
        let Rules { fixed_values, banks, .. } = rules;
        let mut loads_left = FxHashMap::default();
        for value in loads {
            *loads_left.entry(value).or_default() += 1;
        }
        let bank = |index| Bank { free: Vec::new(), unused: fixed_values + index };
        Self {
            fixed_values,
            loads_left,
            slot_of: FxHashMap::default(),
            banks: (0..banks).map(bank).collect(),
            length: fixed_values,
        }
    }

    /// Takes a slot of `bank` for a new value, unless nothing will load it.
    fn save(&mut self, value: usize, bank: usize) -> Option<Transfer> {
        if !self.loads_left.contains_key(&value) {
            return None;
        }
        let stride = self.banks.len();
        let bank = &mut self.banks[bank];
        if bank.free.is_empty() {
            bank.free.push(bank.unused);
            bank.unused += stride;
        }
        let slot = bank.free.pop()?;
        self.slot_of.insert(value, slot);
        self.length = self.length.max(slot + 1);
        Some(Transfer { value, slot })
    }

    /// Finds the slot of a value, and frees it if this is the last load.
    fn load(&mut self, value: usize) -> Transfer {
        if value < self.fixed_values {
            return Transfer { value, slot: value };
        }
        let slot = *self.slot_of.get(&value).expect("a value is defined before it is read");
        let loads_left = self.loads_left.get_mut(&value).expect("every load was counted");
        *loads_left -= 1;
        if *loads_left == 0 {
            let bank = (slot - self.fixed_values) % self.banks.len();
            self.banks[bank].free.push(slot);
        }
        Transfer { value, slot }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Line {
        reads: Vec<usize>,
        defines: [usize; 1],
        is_call: bool,
    }

    impl Step for Line {
        fn reads(&self) -> &[usize] {
            &self.reads
        }

        fn defines(&self) -> &[usize] {
            &self.defines
        }

        fn is_call(&self) -> bool {
            self.is_call
        }
    }

    /// Value 0 is fixed, and the lines define the values from 1 on.
    fn lines(reads: &[&[usize]]) -> Vec<Line> {
        let line = |(value, reads): (usize, &&[usize])| Line {
            reads: reads.to_vec(),
            defines: [value],
            is_call: false,
        };
        (1..).zip(reads).map(line).collect()
    }

    fn rules(longest: usize, registers: usize, banks: usize) -> Rules {
        Rules { cuts: Cuts::Even { longest }, registers, banks, fixed_values: 1 }
    }

    /// `2>1` saves value 2 to slot 1, `2<1` loads it, and `|` is a cut.
    fn transfers(lines: &[Line], rules: Rules) -> String {
        let mut chunks = Vec::new();
        for chunk in plan([lines], rules).chunks {
            let mut words = Vec::new();
            for PlannedStep { loads, saves, .. } in chunk {
                words.extend(loads.iter().map(|load| format!("{}<{}", load.value, load.slot)));
                words.extend(saves.iter().map(|save| format!("{}>{}", save.value, save.slot)));
            }
            chunks.push(words.join(" "));
        }
        chunks.join(" | ")
    }

    #[test]
    fn a_slot_is_used_again_after_its_last_load_and_within_its_bank() {
        let lines = lines(&[&[0], &[1], &[2, 2], &[3], &[4, 1], &[5], &[6, 0]]);
        let one_bank = "0<0 1>1 2>2 | 2<2 4>2 | 4<2 1<1 6>1 | 6<1 0<0";
        assert_eq!(transfers(&lines, rules(2, usize::MAX, 1)), one_bank);
        let two_banks = "0<0 1>1 2>3 | 2<3 4>2 | 4<2 1<1 6>1 | 6<1 0<0";
        assert_eq!(transfers(&lines, rules(2, usize::MAX, 2)), two_banks);
    }

    #[test]
    fn a_value_is_held_unless_a_call_or_a_lack_of_registers_is_in_the_way() {
        let mut lines = lines(&[&[], &[], &[2], &[3, 1]]);
        assert_eq!(transfers(&lines, rules(4, 2, 1)), "");
        assert_eq!(transfers(&lines, rules(4, 1, 1)), "1>1 1<1");
        lines[2].is_call = true;
        assert_eq!(transfers(&lines, rules(4, 2, 1)), "1>1 1<1");
    }

    #[test]
    fn chunks_are_even_or_short_at_calls() {
        let mut lines = lines(&[&[][..]; 9]);
        lines[5].is_call = true;
        let lengths = |cuts: Cuts| Vec::from_iter(cuts.cut(&lines).into_iter().map(<[_]>::len));
        assert_eq!(lengths(Cuts::Even { longest: 4 }), [3, 3, 3]);
        assert_eq!(lengths(Cuts::ShortAtCalls { short: 2, long: 4 }), [4, 2, 3]);
    }
}
