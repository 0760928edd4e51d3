//! Users' copies that were written before some kind of work existed, and would say false things of it.

use std::collections::BTreeSet;
use std::path::Path;

use super::built_in::Topic;
use super::parts::PARTS;
use crate::error::Error;
use crate::options::Algorithm;
use crate::trace::Family;

/// The variables that a template reads, and the templates that it includes. Its comments and its prose have none.
#[derive(Default)]
pub(super) struct Uses {
    pub variables: BTreeSet<String>,
    pub includes: BTreeSet<String>,
}

/// Work that some templates have to tell from other work.
pub(super) struct Duty {
    work: &'static str,
    is_for: fn(Topic) -> bool,
    templates: &'static str,
    /// What a template tells it by, if not by handing over to the parts.
    variable: Option<&'static str>,
    /// What to add to a copy.
    remedy: &'static str,
}

/// A copy that includes one of these leaves its duties to that.
const SKELETONS: [&str; 2] = ["parts/skeleton.md", "report.txt"];

const DUTIES: [Duty; 15] = [
    Duty {
        work: "Bluestein's method",
        is_for: |topic| topic == Topic::Bluestein,
        templates: "page.md title.md theory/definition.md steps/scale.md convolution.md flow-graph.md spectrum.md \
                    cost.md task.md overlap/steps.md matrix/page.md matrix/steps.md",
        variable: Some("bluestein"),
        remedy: "`<% if t.bluestein %>`",
    },
    Duty {
        work: "blocks, matrices and remainders",
        is_for: |topic| matches!(topic, Topic::Family(_)),
        templates: "page.md task.md cost.md",
        variable: Some("family"),
        remedy: "`<% if family %>`",
    },
    Duty {
        work: "windows and a removed mean",
        is_for: |topic| topic == Topic::Preparation,
        templates: "input.md spectrum.md recording.md",
        variable: Some("preparation"),
        remedy: "`<% if preparation %>`",
    },
    Duty {
        work: "all the causes of a mistake",
        is_for: |topic| topic == Topic::Causes,
        templates: "grade.txt",
        variable: Some("causes"),
        remedy: "`<% for name in causes %>`",
    },
    Duty {
        work: "this cause",
        is_for: |topic| topic == Topic::Lessons,
        templates: "grade.txt grade-family.txt",
        variable: Some("learned"),
        remedy: "`<% if name in learned.lessons %><% include \"lessons.txt\" %><% endif %>`",
    },
    Duty {
        work: "a model solution",
        is_for: |topic| topic == Topic::Solution,
        templates: "page.md overlap/page.md matrix/page.md ntt/page.md",
        variable: None,
        remedy: "the built-in template's include",
    },
    Duty {
        work: "blanks",
        is_for: |topic| topic == Topic::Blanks,
        templates: "grade.txt grade-family.txt marks.txt",
        variable: Some("blanks"),
        remedy: "`<% if blanks %>`",
    },
    Duty {
        work: "this algorithm",
        is_for: has_own_parts,
        templates: "page.md title.md theory/definition.md steps/transform.md cost.md task.md overlap/page.md \
                    matrix/page.md ntt/page.md",
        variable: None,
        remedy: "the built-in template's `family:` or `method:` include",
    },
    Duty {
        work: "this algorithm",
        is_for: has_own_parts,
        templates: "convention.md",
        variable: Some("is_power_of_two"),
        remedy: "`<% if is_power_of_two %>`",
    },
    Duty {
        work: "this algorithm",
        is_for: |topic| matches!(topic, Topic::Method(method) if method.is_by_definition()),
        templates: "spectrum.md check.md overlap/theory.md overlap/steps.md overlap/join.md matrix/theory.md \
                    matrix/steps.md ntt/transform.md ntt/task.md",
        variable: Some("by_definition"),
        remedy: "`<% if by_definition %>`",
    },
    Duty {
        work: "this kind of question",
        is_for: |topic| topic == Topic::Family(Family::Chain),
        templates: "page.md input.md padding.md flow-graph.md spectrum.md cost.md task.md",
        variable: Some("chain"),
        remedy: "`<% if chain %>`",
    },
    Duty {
        work: "fixed point",
        is_for: |topic| topic == Topic::Family(Family::Fixed),
        templates: "page.md task.md",
        variable: None,
        remedy: "the built-in template's include",
    },
    Duty {
        work: "chosen bins and lags",
        is_for: |topic| topic == Topic::Labels,
        templates: "marks.txt",
        variable: Some("label"),
        remedy: "`<% if row.label %>`",
    },
    Duty {
        work: "checks",
        is_for: |topic| topic == Topic::Checks,
        templates: "page.md",
        variable: None,
        remedy: "the built-in template's include",
    },
    Duty {
        work: "a formula in t",
        is_for: |topic| topic == Topic::Sampling,
        templates: "input.md",
        variable: Some("sampling"),
        remedy: "`<% if signal.sampling %><% include \"sampling.md\" %><% endif %>`",
    },
];

fn has_own_parts(topic: Topic) -> bool {
    matches!(topic, Topic::Method(method) if ![Algorithm::Dit, Algorithm::Dif, Algorithm::Bluestein].contains(&method))
}

impl Duty {
    /// The duty among these `topics` that the template of this `name` neglects, if it has one.
    pub fn neglected(name: &str, uses: &Uses, topics: &[Topic]) -> Option<&'static Self> {
        let is_part = |name: &String| SKELETONS.contains(&name.as_str()) || PARTS.iter().any(|(part, _)| part == name);
        let is_neglected = |duty: &&Self| {
            topics.iter().copied().any(duty.is_for)
                && duty.templates.split(' ').any(|own| own == name)
                && duty.variable.is_none_or(|variable| !uses.variables.contains(variable))
        };
        DUTIES.iter().find(is_neglected).filter(|_| !uses.includes.iter().any(is_part))
    }

    pub fn warning(&self, template: &Path) -> Error {
        let Self { work, remedy, .. } = self;
        Error::new(format!("{} does not allow for {work}, so the built-in template took its place", template.display()))
            .help(format!("add {remedy} to it, or copy it again from those that `fftwalk templates DIR` writes out"))
    }
}
