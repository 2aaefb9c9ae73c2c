using Mgu.Cli;

using var interrupt = new Interrupt();
return MguCommand.Run(args, Terminal.OfProcess(interrupt));
