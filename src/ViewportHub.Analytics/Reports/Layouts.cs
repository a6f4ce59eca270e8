using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>The members of the site's groups as they are today, and in which of them a view opened.</summary>
internal sealed class Layouts
{
    private readonly Ladders _ladders;
    private readonly HashSet<long> _terms;
    private readonly long[] _opened;

    private Layouts(Ladders ladders, List<Member> members)
    {
        _ladders = ladders;
        Members = members;
        _terms = [.. members.Select(member => member.Term)];
        _opened = new long[members.Count];
    }

    /// <summary>In the site's own order.</summary>
    public IReadOnlyList<Member> Members { get; }

    /// <summary>What a scan must read for <see cref="Of"/>. Where a view went later, and for how long, does not matter here.</summary>
    public ViewFields Fields => _ladders.Fields & ~(ViewFields.VisibleTime | ViewFields.LaterStates);

    /// <param name="selection">Whose site.</param>
    /// <param name="group">All groups if null or empty.</param>
    public static async Task<Layouts> OfAsync(Selection selection, string? group) => new(
        await Ladders.OfAsync(selection),
        [.. selection.Site.Boundaries.Boundaries
            .Where(boundary => boundary.Definition.Group is { } own && (string.IsNullOrEmpty(group) || own == group))
            .Select(boundary => new Member(Term.Of(boundary).Id, boundary.Id, boundary.Definition.Group!))]);

    /// <summary>The members' terms. They are valid until the next call.</summary>
    public ReadOnlySpan<long> Of(PageView view)
    {
        var count = 0;
        foreach (var use in _ladders.ApplyTo(view))
        {
            if (use is { Initial: true, IsMember: true } && _terms.Contains(use.Boundary))
                _opened[count++] = use.Boundary;
        }

        return _opened.AsSpan(0, count);
    }

    public sealed record Member(long Term, string Id, string Group);
}
