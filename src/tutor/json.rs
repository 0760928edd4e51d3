//! A verdict as JSON. Its keys are a promise: see `docs/tutor.md`.

use serde_json::{Value, json};

use super::verdict::Verdict;
use crate::number::Number;
use crate::spell;
use crate::trace::Parts;

impl Verdict<'_> {
    /// The verdict as `fftwalk grade --json` prints it, with the cause and each stage's marks.
    pub fn to_json(&self) -> String {
        let butterfly = |stage: usize, index: usize| {
            let legs = self.run().and_then(|run| run.stage(stage)).map(|stage| &stage.butterfly_at(index).0.legs);
            json!({ "stage": stage, "indices": legs.into_iter().flatten().map(|leg| leg.index).collect::<Vec<_>>() })
        };
        let bin = |(index, (expected, right)): (usize, (&Number, &bool))| {
            let answer = self.submission.answer.get(index).map(Parts::of);
            json!({ "index": index, "correct": right, "answer": answer, "expected": Parts::of(expected) })
        };
        let slip = match self.slip() {
            Some(slip) => json!({
                "butterfly": butterfly(slip.stage, slip.index),
                "after_stage": slip.column,
                "index": slip.index,
                "value": [slip.value.re, slip.value.im],
                "twiddle": slip.twiddle.as_ref().map(|twiddle| [twiddle.value.re, twiddle.value.im]),
            }),
            None => Value::Null,
        };
        let bins: Vec<_> = self.trace.output().iter().zip(&self.marks).enumerate().map(bin).collect();
        let first_wrong = self.first_wrong_butterfly().map(|(stage, index)| butterfly(stage, index));
        let mut verdict = json!({
            "version": 1,
            "correct": self.is_correct(),
            "diagnosis": self.diagnosis.summary,
            "bins": bins,
            "slip": slip,
            "stages": self.working.stages,
            "first_wrong_butterfly": first_wrong,
            "causes": self.causes().collect::<Vec<_>>(),
            "score": self.score(),
        });
        if let Some(chain) = self.trace.work.chain().filter(|chain| chain.has_own_indices()) {
            verdict["indices"] = chain.indices().into();
        }
        if let [_, ..] = self.sources() {
            verdict["exact_with"] = self.sources().iter().map(|source| source.flags()).collect();
        }
        if self.trace.spec.domain.has_modulus() {
            let answer = &self.submission.answer;
            verdict["exact_answer"] = (0..answer.len()).map(|at| answer.get(at).and_then(spell::exact_text)).collect();
            verdict["exact_expected"] = self.trace.output().iter().map(spell::exact_text).collect();
            verdict["signed"] = self.submission.form.signed.into();
        }
        format!("{verdict}\n")
    }
}
