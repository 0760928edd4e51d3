//! The files of `templates/`, each under the topic that it is needed for.

use crate::options::Algorithm;
use crate::trace::Family;

/// Something that a text is about. Only the templates of its topics are compiled for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    Page,
    /// The algorithm that was asked for.
    Method(Algorithm),
    Family(Family),
    /// Steps that are plain sums, with no butterflies.
    Sums,
    Checks,
    /// A formula in t.
    Sampling,
    Convolution,
    Bluestein,
    /// Butterflies with more than two legs.
    Legs,
    Scaling,
    /// Stages as tables.
    Compact,
    /// A model solution.
    Solution,
    Preparation,
    Recording,
    Exercise,
    Report,
    /// A report that `diagnosis` does not sum up.
    Causes,
    /// A report on work with blanks, or with no final answer.
    Blanks,
    /// A report whose values are chosen bins or lags, or belong to two sequences.
    Labels,
    /// A report with a cause whose lesson is in `lessons.txt`.
    Lessons,
    /// The pages for a class, and quizzes.
    Class,
    /// A file that is used on its own.
    Alone,
}

pub(crate) struct File {
    pub name: &'static str,
    pub text: &'static str,
    pub(super) topic: Topic,
}

macro_rules! files {
    ($($topic:expr => $($name:literal)*,)*) => {
        &[$($(File { name: $name, text: include_str!(concat!("../../../templates/", $name)), topic: $topic },)*)*]
    };
}

pub(crate) const BUILT_IN: &[File] = files! {
    Topic::Page => "page.md" "parts/skeleton.md" "parts/components.md" "title.md" "parts/note.md" "parts/theory.md"
        "input.md" "reading.md" "digits.md" "padding.md" "parts/steps.md" "result.md" "convention.md" "flow-graph.md"
        "spectrum.md" "cost.md" "parts/counted.md" "method/title.md" "method/theory.md" "method/counted.md"
        "theory/definition.md" "theory/dit.md" "theory/lemmas.md" "steps/transform.md" "steps/reorder.md"
        "steps/stage.md" "steps/pair.md" "steps/twiddle.md" "parts/glance.md" "method/stages.md" "polar.md",
    Topic::Method(Algorithm::Dif) => "theory/dif.md",
    Topic::Method(Algorithm::Radix4) => "radix-4/title.md" "radix-4/theory.md" "radix-4/counted.md"
        "radix-4/question.md",
    Topic::Method(Algorithm::SplitRadix) => "split-radix/title.md" "split-radix/theory.md" "split-radix/stages.md"
        "split-radix/butterfly.md" "split-radix/counted.md" "split-radix/question.md",
    Topic::Method(Algorithm::Direct) => "direct/title.md" "direct/theory.md" "direct/question.md",
    Topic::Method(Algorithm::Matrix) => "dft-matrix/title.md" "dft-matrix/theory.md" "dft-matrix/question.md"
        "dft-matrix/grid.md",
    Topic::Sums => "sums/transform.md" "sums/step.md" "sums/heading.md" "sums/rule.md" "sums/working.md"
        "sums/products.md" "sums/matrix.md" "sums/weights.md" "sums/circles.md" "sums/recurrence.md"
        "sums/components.md",
    Topic::Checks => "checks.md",
    Topic::Sampling => "sampling.md",
    Topic::Family(Family::Chain) => "chain/page.md" "chain/title.md" "chain/name.md" "chain/note.md" "chain/theory.md"
        "chain/sliding.md" "chain/real.md" "chain/goertzel.md" "chain/properties.md" "chain/method.md" "chain/steps.md"
        "chain/wrapping.md" "chain/result.md" "chain/answer.md" "chain/flow-graph.md" "chain/spectrum.md"
        "chain/counted.md" "chain/task.md",
    Topic::Family(Family::Overlap) => "overlap/page.md" "overlap/title.md" "overlap/note.md" "overlap/theory.md"
        "overlap/steps.md" "overlap/join.md" "overlap/table.md" "overlap/result.md" "overlap/counted.md"
        "overlap/task.md" "overlap/by-fft.md",
    Topic::Family(Family::Matrix) => "matrix/page.md" "matrix/title.md" "matrix/note.md" "matrix/theory.md"
        "matrix/input.md" "matrix/grid.md" "matrix/steps.md" "matrix/result.md" "matrix/flow-graph.md"
        "matrix/spectrum.md" "matrix/counted.md" "matrix/task.md",
    Topic::Family(Family::Ntt) => "ntt/page.md" "ntt/title.md" "ntt/note.md" "ntt/foundation.md" "ntt/theory.md"
        "ntt/scheme.md" "ntt/input.md" "ntt/array.md" "ntt/steps.md" "ntt/root.md" "ntt/transform.md" "ntt/stage.md"
        "ntt/butterfly.md" "ntt/product.md" "ntt/result.md" "ntt/flow-graph.md" "ntt/counted.md" "ntt/task.md",
    Topic::Family(Family::Fixed) => "fixed/page.md" "fixed/title.md" "fixed/note.md" "fixed/scale.md"
        "fixed/overflow.md" "fixed/theory.md" "fixed/rules.md" "fixed/input.md" "fixed/steps.md" "fixed/step.md"
        "fixed/piece.md" "fixed/result.md" "fixed/flow-graph.md" "fixed/spectrum.md" "fixed/task.md"
        "fixed/shifts.md",
    Topic::Convolution => "theory/convolution.md" "convolution.md" "check.md",
    Topic::Bluestein => "theory/bluestein.md" "steps/bluestein.md" "steps/bluestein-brief.md",
    Topic::Legs => "theory/mixed.md" "steps/legs.md" "parts/weights.md",
    Topic::Scaling => "steps/scale.md",
    Topic::Compact => "steps/table.md",
    Topic::Solution => "solution/title.md" "solution/note.md" "solution/input.md" "solution/preparation.md"
        "solution/method.md" "solution/steps.md" "solution/pairs.md" "solution/flow-graph.md" "solution/result.md"
        "solution/grid.md" "solution/spectrum.md" "solution/sums.md",
    Topic::Preparation => "preparation.md",
    Topic::Recording => "recording.md" "bulk.md",
    Topic::Exercise => "exercise.md" "sheet.md" "task.md" "parts/question.md" "parts/root.md" "method/question.md",
    Topic::Report => "grade.txt" "grade-family.txt" "report.txt" "causes.txt" "family-causes.txt" "marks.txt"
        "no-cause.txt" "working.txt" "lessons.txt" "score.txt" "chain/causes.txt" "fixed/causes.txt"
        "fixed/rest.txt",
    Topic::Class => "class/sheet.md" "class/student.md" "class/feedback.md" "class/verdict.md" "class/summary.md"
        "class/cause.md" "quiz/moodle.md" "quiz/canvas.md" "quiz/value.md",
    Topic::Alone => "figures.md" "playground.md" "worksheet.md" "words.toml" "web/page.html" "web/page.css"
        "web/content.css" "web/math.css" "web/figure.css" "web/graph.js" "latex/page.tex" "latex/page.sty"
        "latex/figure.tex" "latex/figure.sty" "latex/solution.sty",
};

pub(super) fn find(name: &str) -> Option<&'static File> {
    BUILT_IN.iter().find(|file| file.name == name)
}

pub(super) fn is_tera(name: &str) -> bool {
    [".md", ".txt", ".html"].iter().any(|extension| name.ends_with(extension))
        || (name.starts_with("latex/") && name.ends_with(".tex"))
}
