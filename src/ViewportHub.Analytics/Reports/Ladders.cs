using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Reports;

/// <summary>
/// Lays the site's groups, as they are today, over views that may have been recorded under others or none. That works for the
/// groups that ask only what is stored of every view: its size and its media features.
/// </summary>
internal sealed class Ladders
{
    private readonly List<Ladder> _ladders;

    private Ladders(List<Ladder> ladders) => _ladders = ladders;

    /// <summary>What a scan must read for <see cref="ApplyTo"/>.</summary>
    public ViewFields Fields => _ladders.Aggregate(
        ViewFields.Boundaries | ViewFields.VisibleTime,
        (fields, ladder) => fields | ladder.Members.Classes.Fields | ViewFields.LaterStates);

    public static async Task<Ladders> OfAsync(Selection selection)
    {
        var groups = selection.Site.Boundaries.Boundaries
            .Where(boundary => boundary.Definition.Group is not null)
            .GroupBy(boundary => boundary.Definition.Group!)
            .Where(group => group.All(member => ReadsOf(member.Definition) is not null))
            .ToList();
        if (groups.Count == 0)
            return new([]);

        var (media, names) = (await selection.TermsAsync(TermKind.Media), await selection.BoundaryNamesAsync());
        return new(groups.ConvertAll(group => new Ladder(
            [.. names.Where(name => name.Value.Group == group.Key && name.Value.Source == "site").Select(name => name.Key)],
            new(
                new(group.SelectMany(member => ReadsOf(member.Definition)!), media),
                snapshot => Place([.. group], snapshot)))));
    }

    /// <summary>The view's boundaries, with those of each ladder corrected where the record does not fit it.</summary>
    public BoundaryUse[] ApplyTo(PageView view)
    {
        var uses = view.Boundaries;
        foreach (var ladder in _ladders)
        {
            var place = ladder.Members.Of(view.Opening);
            if (!Fits(uses, ladder, place))
                uses = Correct(uses, ladder, place.Member, view);
        }

        return uses;
    }

    /// <summary>Null for a boundary that depends on anything else.</summary>
    private static IEnumerable<string>? ReadsOf(Boundary boundary) => boundary switch
    {
        { Element: not null } or { Paths: not null } or { Once: true } => null,
        { Query: { } query } => MediaQuery.Parse(query).Reads,
        { Metric: Metric.Width } => [MediaKeys.Width],
        { Metric: Metric.Height } => [MediaKeys.Height],
        { Metric: Metric.Orientation } => [MediaKeys.Width, MediaKeys.Height],
        _ => null,
    };

    private static Placing Place(CompiledBoundary[] members, Snapshot snapshot) => new(
        Array.Find(members, member => member.Condition.IsMet(snapshot, held: false) == true) is { } first ? Term.Of(first).Id : null,
        [.. members.Where(member => member.Condition.IsMet(snapshot, held: true) == true).Select(member => Term.Of(member).Id)]);

    private static bool Fits(BoundaryUse[] uses, Ladder ladder, Placing place)
    {
        foreach (var use in uses)
        {
            if (use is { Initial: true, IsMember: true } && (use.Boundary == place.Member || ladder.Terms.Contains(use.Boundary)))
                return place.MayStay.Contains(use.Boundary);
        }

        return place.Member is null;
    }

    private static BoundaryUse[] Correct(BoundaryUse[] uses, Ladder ladder, long? member, PageView view)
    {
        // If the ladder was edited while the view was open, its times were measured, and only its opening is in question.
        if (Array.Exists(uses, use => use.Boundary == member))
            return Array.ConvertAll(uses, use => ladder.Terms.Contains(use.Boundary) ? use with { Initial = use.Boundary == member } : use);

        // When it changed size is not stored, so all its time goes to the member in which it opened.
        List<BoundaryUse> corrected = [.. uses.Where(use => !ladder.Terms.Contains(use.Boundary))];
        if (member is { } opening)
            corrected.Add(new(opening, Initial: true, IsMember: true, Milliseconds: view.VisibleMilliseconds));
        foreach (var state in view.LaterStates)
        {
            if (ladder.Members.Of(state).Member is { } later && !corrected.Exists(use => use.Boundary == later))
                corrected.Add(new(later, Initial: false, IsMember: true));
        }

        return [.. corrected];
    }

    /// <param name="Terms">Those of its members, past and present.</param>
    /// <param name="Members">Where each state belongs.</param>
    private sealed record Ladder(HashSet<long> Terms, StateCache<Placing> Members);

    /// <param name="Member">The term of the member that a state enters; null if it fits none.</param>
    /// <param name="MayStay">Those that can go on holding in it from the page's view before, as by hysteresis.</param>
    private readonly record struct Placing(long? Member, long[] MayStay);
}
