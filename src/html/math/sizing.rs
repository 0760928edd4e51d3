//! `\large` and its kind keep display style in KaTeX. katex-rs 0.3 drops to text style, which moves a sum's limits.

use std::sync::LazyLock;

use katex::define_function::HtmlBuilder;
use katex::dom_tree::HtmlDomNode;
use katex::options::Options;
use katex::parser::parse_node::{NodeType, ParseNode, ParseNodeStyling};
use katex::{KatexContext, ParseError};

static STOCK: LazyLock<HtmlBuilder> = LazyLock::new(|| {
    let mut context = KatexContext { html_group_builders: Default::default(), ..KatexContext::default() };
    katex::functions::define_sizing(&mut context);
    context.html_group_builders[&NodeType::Sizing]
});

pub(super) fn mend(mut context: KatexContext) -> KatexContext {
    context.html_group_builders.insert(NodeType::Sizing, build);
    context
}

fn build(node: &ParseNode, options: &Options, context: &KatexContext) -> Result<HtmlDomNode, ParseError> {
    let ParseNode::Sizing(sizing) = node else { return STOCK(node, options, context) };
    let mut sizing = sizing.clone();
    let (mode, body) = (sizing.mode, std::mem::take(&mut sizing.body));
    let styled = ParseNodeStyling { reset_font: false, mode, loc: None, style: options.style.text(), body };
    sizing.body.push(ParseNode::Styling(styled));
    STOCK(&ParseNode::Sizing(sizing), options, context)
}
