using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>The boundaries that a page has registered for itself on one connection.</summary>
internal sealed class OwnBoundaries(ViewportHubLimits limits)
{
    private readonly List<(CompiledBoundary Boundary, int Bytes)> _entries = [];

    /// <summary>The JSON that they came as.</summary>
    public int Bytes => _entries.Sum(own => own.Bytes);

    public BoundarySet After(BoundarySet site) => _entries.Count == 0 ? site : site.With(_entries.ConvertAll(own => own.Boundary));

    /// <summary>
    /// Adds or replaces, unless it adds to <paramref name="faults"/>. Gives what is doubtful about a boundary that it keeps.
    /// </summary>
    public IEnumerable<string> Register(Boundary boundary, int bytes, BoundarySet site, Faults faults)
    {
        var others = _entries.FindAll(own => own.Boundary.Id != boundary.Id);
        SetValidator.ValidateAgainst(boundary, others.ConvertAll(own => own.Boundary.Definition), faults);
        if (others.Count >= limits.MaxBoundariesPerPage)
            faults.Add("", $"is one too many: ViewportHub:Limits:MaxBoundariesPerPage is {limits.MaxBoundariesPerPage}.");
        else if (others.Sum(own => own.Bytes) + bytes > limits.MaxBoundaryBytesPerPage)
            faults.Add("", $"is too much: ViewportHub:Limits:MaxBoundaryBytesPerPage is {limits.MaxBoundaryBytesPerPage}.");
        if (faults.Count > 0)
            return [];

        var compiled = new CompiledBoundary(boundary, BoundarySource.Page);
        if (_entries.FindIndex(own => own.Boundary.Id == boundary.Id) is >= 0 and var index)
            _entries[index] = (compiled, bytes);
        else
            _entries.Add((compiled, bytes));

        return site.Hides(boundary)
            ? ["It has no effect while the site has a boundary with the same id or group."]
            : compiled.Condition.Warnings;
    }

    public void Unregister(string? id) => _entries.RemoveAll(own => own.Boundary.Id == id);
}
