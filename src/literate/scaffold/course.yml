name: Course

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo install --locked mdbook
      # To install fftwalk from a git repository, put its URL in the repository variable FFTWALK_GIT.
      - run: cargo install --locked ${FFTWALK_GIT:+--git "$FFTWALK_GIT"} fftwalk
        env:
          FFTWALK_GIT: ${{ vars.FFTWALK_GIT }}
      - run: mdbook build
      - uses: actions/upload-artifact@v4
        with:
          name: course
          path: BUILD_DIR
