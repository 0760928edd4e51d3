# Publishes the course and the playground together, once the repository's Pages settings have
# "GitHub Actions" as their source.
name: Pages

on: push

permissions:
  contents: read

jobs:
  publish:
    if: github.event.repository.has_pages && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable
      - run: cargo install --locked mdbook@0.5.4
      - run: mdbook build
        env:
          MDBOOK_PREPROCESSOR__FFTWALK__PLAYGROUND: playground/index.html
      - run: playground/build && cp -r playground/dist book/playground
      - uses: actions/upload-pages-artifact@v5
        with:
          path: book
          include-hidden-files: true
      - id: pages
        uses: actions/deploy-pages@v5
