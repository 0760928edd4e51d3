//! What users can rely on, one module for each behaviour. They share one binary, which links once.

mod advice;
mod binary;
mod book;
mod build;
mod combinations;
mod command_line;
mod digits;
mod engine;
mod equations;
mod exercises;
mod figures;
mod files;
mod grading;
mod init;
mod layouts;
mod limits;
mod literate;
mod manual;
mod ownership;
mod pages;
mod published;
mod reference;
mod released;
mod support;
mod templates;
mod typed;
