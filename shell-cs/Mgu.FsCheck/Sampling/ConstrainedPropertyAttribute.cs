using FsCheck.Xunit;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Mgu.Testing;

/// <summary>
/// An FsCheck <c>[Property]</c> whose parameters satisfy constraints. Those named after variables are bound as
/// <see cref="Constrained"/> binds members; FsCheck makes the others, and all of its settings apply.
/// </summary>
/// <param name="constraints">The constraints, as text.</param>
[AttributeUsage(AttributeTargets.Method)]
[XunitTestCaseDiscoverer("Mgu.Testing.ConstrainedPropertyDiscoverer", "Mgu.FsCheck")]
public sealed class ConstrainedPropertyAttribute(string constraints) : PropertyAttribute
{
    /// <summary>The constraints, as text.</summary>
    public string Constraints { get; } = constraints ?? throw new ArgumentNullException(nameof(constraints));

    /// <summary>The dialect that they are written in.</summary>
    public Dialect Dialect { get; set; }
}

/// <summary>xunit finds this by the name in the attribute.</summary>
internal sealed class ConstrainedPropertyDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions,
        ITestMethod testMethod,
        IAttributeInfo factAttribute
    ) =>
        [
            new ConstrainedTestCase(
                diagnostics,
                discoveryOptions.MethodDisplayOrDefault(),
                discoveryOptions.MethodDisplayOptionsOrDefault(),
                testMethod
            ),
        ];
}

/// <summary>FsCheck's own test case, run on a <see cref="ConstrainedMethod"/> in place of the user's method.</summary>
internal sealed class ConstrainedTestCase : PropertyTestCase
{
    /// <summary>For xunit, which sends test cases between processes.</summary>
    public ConstrainedTestCase() { }

    public ConstrainedTestCase(
        IMessageSink diagnostics,
        TestMethodDisplay display,
        TestMethodDisplayOptions displayOptions,
        ITestMethod method
    )
        : base(diagnostics, display, displayOptions, method, null) { }

    public override async Task<RunSummary> RunAsync(
        IMessageSink diagnosticMessageSink,
        IMessageBus messageBus,
        object[] constructorArguments,
        ExceptionAggregator aggregator,
        CancellationTokenSource cancellationTokenSource
    )
    {
        EnsureInitialized();
        var written = TestMethod;
        TestMethod = new TestMethod(
            written.TestClass,
            Reflector.Wrap(new ConstrainedMethod(written.Method.ToRuntimeMethod()))
        );
        try
        {
            return await base.RunAsync(
                    diagnosticMessageSink,
                    messageBus,
                    constructorArguments,
                    aggregator,
                    cancellationTokenSource
                )
                .ConfigureAwait(false);
        }
        finally
        {
            TestMethod = written;
        }
    }
}
