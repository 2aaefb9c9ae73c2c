using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Mgu.Benchmarks.Peers;
using Perfolizer.Horology;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["race", var mgu, .. var families])
    return Race.Run(mgu, families);

// In this process: a generated project would compile the F# core again for every run.
var job = Job
    .Default.WithWarmupCount(3)
    .WithIterationCount(6)
    .WithIterationTime(TimeInterval.FromMilliseconds(150))
    .WithToolchain(InProcessEmitToolchain.Instance);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
return 0;
