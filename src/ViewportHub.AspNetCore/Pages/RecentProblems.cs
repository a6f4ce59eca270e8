using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Typos;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>
/// Remembers why this node lately refused pages or left them out, so that the dashboard can tell the owner. A page that is admitted and
/// recorded never comes here.
/// </summary>
internal sealed class RecentProblems(SiteCatalog sites, TimeProvider time)
{
    public const int MaxKeptPerCause = 100;

    public static readonly TimeSpan Life = TimeSpan.FromHours(1);

    private readonly Lock _lock = new();

    /// <summary>Each list has its oldest first.</summary>
    private readonly Dictionary<ProblemCause, List<Entry>> _kept =
        Enum.GetValues<ProblemCause>().ToDictionary(cause => cause, _ => new List<Entry>());

    /// <summary>Set by a backplane, to add the other nodes' problems for a site to this node's.</summary>
    public Func<string, ProblemList, Task<ProblemList>>? Gather { get; set; }

    public void Add(ProblemCause cause, string site, string? origin, string? detail = null)
    {
        var entry = new Entry(cause, Faults.Echo(site), origin is null ? null : Faults.Echo(origin), detail, time.GetTimestamp());
        lock (_lock)
        {
            var kept = _kept[cause];
            kept.RemoveAll(other => other.Site == entry.Site && other.Origin == entry.Origin);
            if (kept.Count == MaxKeptPerCause)
                kept.RemoveAt(0);
            kept.Add(entry);
        }
    }

    public Task<ProblemList> ListAsync(string site) => Gather?.Invoke(site, ListOwn(site)) ?? Task.FromResult(ListOwn(site));

    /// <summary>This node's problems that concern a site, and that the settings have not mended since.</summary>
    public ProblemList ListOwn(string siteId)
    {
        if (sites.Find(siteId) is not { } site)
            return new([]);
        Entry[] all;
        lock (_lock)
            all = [.. _kept.Values.SelectMany(kept => Enumerable.Reverse(kept))];

        var current = all.Where(entry => time.GetElapsedTime(entry.At) < Life && !IsMended(entry));
        var list = ProblemList.Of(current.Select(entry => Describe(entry, site)).OfType<PageProblem>());
        return list with { Problems = [.. list.Problems.Select(WithSuggestion)] };
    }

    // A page with a wrong data-site, or with none, is looked for under the site that it was meant for.
    private PageProblem? Describe(Entry entry, Site site)
    {
        var problem = new PageProblem(entry.Cause, entry.Site, entry.Origin, entry.Detail, (int)time.GetElapsedTime(entry.At).TotalSeconds);
        if (entry.Site == site.Id || entry.Cause == ProblemCause.UnknownSite)
            return problem;
        return entry.Cause == ProblemCause.Origin && site.Origins.Allows(entry.Origin, host: null)
            ? problem with { Cause = ProblemCause.OtherSite }
            : null;
    }

    private PageProblem WithSuggestion(PageProblem problem) => problem.Cause == ProblemCause.UnknownSite
        ? problem with { Detail = Spelling.Nearest(problem.Site, sites.All.Select(site => site.Id)) }
        : problem;

    private bool IsMended(Entry entry) => sites.Find(entry.Site) is not { Settings: var settings } site
        ? entry.Cause != ProblemCause.UnknownSite
        : entry.Cause switch
        {
            ProblemCause.UnknownSite => true,
            ProblemCause.Origin => site.Origins.Allows(entry.Origin, host: null),
            ProblemCause.Token => settings.RequireToken != true,
            ProblemCause.RecordingOff => settings.Recording != false,
            ProblemCause.Bot => settings.RecordBots == true,
            ProblemCause.Frame => settings.RecordFrames == true,
            ProblemCause.Gpc => settings.HonorGpc == false,
            ProblemCause.PathRule => settings.PathRules?.Any(rule => rule.Record == false) != true,
            _ => false,
        };

    private sealed record Entry(ProblemCause Cause, string Site, string? Origin, string? Detail, long At);
}
