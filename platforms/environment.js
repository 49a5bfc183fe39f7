// Lets a program under Node see the environment, as the tests need.
Module.preRun = [() => Object.assign(ENV, process.env)];
