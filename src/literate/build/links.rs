//! Keeps a source's links and images working from the page's new place.

use std::path::PathBuf;

use percent_encoding::percent_decode_str;
use pulldown_cmark::{Event, LinkType, Tag};

use super::layout::{Layout, Page, is_markdown};
use crate::disk;
use crate::error::{Error, Span};
use crate::literate::Project;
use crate::literate::expand::Expansion;
use crate::markdown::{self, Placement};
use crate::options::Format;

/// Rewrites the links that would break, and returns each file to copy with its new place. Files among the
/// sources are copied, so that links to them stay as they were written.
pub(super) fn follow(
    text: &str,
    page: &Page,
    layout: &Layout,
    project: &Project,
    expansion: &mut Expansion,
) -> Vec<(PathBuf, PathBuf)> {
    let out_folder = disk::folder_of(&page.output);
    let mut copies = Vec::new();
    for span in local_targets(text) {
        let written =
            percent_decode_str(&text[span.clone()]).decode_utf8_lossy().replace("&amp;", "&").replace('\\', "");
        let target = disk::normalize(&disk::folder_of(&page.source).join(&written));
        let unchanged = disk::normalize(&out_folder.join(&written));
        let is_in_output = target.starts_with(&layout.out_root) && !layout.source_root.starts_with(&layout.out_root);
        let wanted = match (layout.page_of(&target), layout.mirror(&target).filter(|_| !is_in_output)) {
            (Some(other), _) => other.output.clone(),
            _ if !target.exists() => {
                let has_page = layout.page_of(&target.with_extension("md")).is_some();
                let dead = Error::new(format!("this link leads to no file: {written}"))
                    .at(span)
                    .hint("paths start from the source's own folder");
                expansion.warnings.extend((!has_page && !unchanged.exists()).then_some(dead));
                continue;
            }
            (_, Some(_)) if target.is_dir() && layout.pages.iter().any(|page| page.source.starts_with(&target)) => {
                continue;
            }
            // Another build may put that page beside this one.
            (_, Some(_)) if is_markdown(&target) && layout.format == Format::Markdown => continue,
            (_, Some(copy))
                if copy != target && target.is_file() && !is_markdown(&target) && project.contains(&target) =>
            {
                copies.push((target, copy.clone()));
                copy
            }
            _ => target,
        };
        if wanted != unchanged {
            expansion.edits.replace(span, Placement::link(&disk::relative(&wanted, out_folder)));
        }
    }
    copies
}

/// The place of each relative path that a link, an image or an HTML tag names, less its `#` or `?` part.
fn local_targets(text: &str) -> Vec<Span> {
    let find = |target: &str, within: Span, from: usize| {
        let rest = text[within.start + from..within.end].trim_start().trim_start_matches('<');
        let after = target.chars().try_fold(rest, |rest, c| {
            let entity = rest.strip_prefix("&amp;").filter(|_| c == '&');
            entity.or_else(|| rest.strip_prefix(c)).or_else(|| rest.strip_prefix('\\')?.strip_prefix(c))
        })?;
        Some(within.end - rest.len()..within.end - after.len())
    };
    let after = |mark: Option<usize>| mark.map_or(0, |at| at + 2);
    let mut targets: Vec<_> = (markdown::link_definitions(text).into_iter())
        .filter_map(|(target, span)| find(&target, span.clone(), after(text[span].find("]:"))))
        .collect();
    for (event, span) in markdown::parse(text) {
        let source = &text[span.clone()];
        match event {
            Event::Start(
                Tag::Link { link_type: LinkType::Inline, dest_url, .. }
                | Tag::Image { link_type: LinkType::Inline, dest_url, .. },
            ) => {
                targets.extend(find(&dest_url, span, after(source.rfind("]("))));
            }
            Event::Html(_) | Event::InlineHtml(_) => {
                for opening in [" src=\"", " src='", " href=\"", " href='", " srcset=\""] {
                    let quote = &opening[opening.len() - 1..];
                    let starts = source.match_indices(opening).map(|(at, _)| span.start + at + opening.len());
                    for value in starts.filter_map(|start| Some(start..start + text[start..span.end].find(quote)?)) {
                        targets.extend(if opening.contains("srcset") { candidates(text, value) } else { vec![value] });
                    }
                }
            }
            _ => {}
        }
    }
    let local = |span: Span| {
        let path = text[span.clone()].split(['#', '?']).next()?;
        let has_scheme = path.split('/').next()?.contains(':');
        (!path.is_empty() && !path.starts_with('/') && !has_scheme).then(|| span.start..span.start + path.len())
    };
    let mut paths: Vec<_> = targets.into_iter().filter_map(local).collect();
    paths.sort_by_key(|span| span.start);
    paths.dedup_by(|later, earlier| later.start < earlier.end);
    paths
}

/// The paths of a `srcset` such as `small.png, large.png 2x`.
fn candidates(text: &str, value: Span) -> Vec<Span> {
    let mut end = value.start;
    let path = |entry: &str| {
        end += entry.len();
        let start = end - entry.trim_start().len();
        start..start + entry.trim_start().split([' ', ',']).next().map_or(0, str::len)
    };
    text[value].split_inclusive(", ").map(path).collect()
}
