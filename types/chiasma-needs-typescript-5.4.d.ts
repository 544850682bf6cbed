// package.json sends TypeScript before 5.4 here: it lacks `NoInfer`, and would leave values untyped without a word.
// This file is no module, so importing it fails with an error that shows its name.
