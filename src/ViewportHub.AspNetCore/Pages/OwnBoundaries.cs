namespace ViewportHub;

/// <summary>The boundaries that a page has registered for itself on one connection.</summary>
internal sealed class OwnBoundaries(int limit)
{
    private readonly List<CompiledBoundary> _boundaries = [];

    public BoundarySet After(BoundarySet site) => site.With(_boundaries);

    /// <summary>Adds or replaces, unless it adds to <paramref name="faults"/>. Gives what is doubtful about a boundary that it keeps.</summary>
    public IEnumerable<string> Register(Boundary boundary, BoundarySet site, Faults faults)
    {
        var others = _boundaries.Select(own => own.Definition).Where(own => own.Id != boundary.Id).ToList();
        SetValidator.ValidateAgainst(boundary, others, faults);
        if (others.Count >= limit)
            faults.Add("", $"is one too many: ViewportHub:Limits:MaxBoundariesPerPage is {limit}.");
        if (faults.Count > 0)
            return [];

        var compiled = new CompiledBoundary(boundary, BoundarySource.Page);
        if (_boundaries.FindIndex(own => own.Id == boundary.Id) is >= 0 and var index)
            _boundaries[index] = compiled;
        else
            _boundaries.Add(compiled);

        return site.Hides(boundary) ? ["It has no effect while the site has a boundary with the same id or group."] : compiled.Condition.Warnings;
    }

    public void Unregister(string? id) => _boundaries.RemoveAll(own => own.Id == id);
}
