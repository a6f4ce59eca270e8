using ViewportHub.Core.Tracking;

namespace ViewportHub;

/// <summary>One of the boundaries that are in force on a site.</summary>
public sealed class SiteBoundary
{
    internal SiteBoundary(CompiledBoundary compiled)
    {
        Boundary = compiled.Definition;
        Source = compiled.Source;
        Warnings = compiled.Condition.Warnings;
    }

    /// <summary>Its definition.</summary>
    public Boundary Boundary { get; }

    /// <summary>Where it came from. Only those from <see cref="BoundarySource.Api"/> can be changed at run time.</summary>
    public BoundarySource Source { get; }

    /// <summary>Why it may not do what was meant, such as a media feature that no page reports.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
