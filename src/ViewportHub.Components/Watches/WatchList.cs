using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Validation;

namespace ViewportHub.Components.Watches;

/// <summary>
/// The media queries and sizes that one page's components watch. It is used only on their renderer's context, so it has no lock.
/// </summary>
internal sealed class WatchList
{
    public const int MaxQueries = 256;

    private readonly Dictionary<string, WatchedQuery> _queries = [];
    private readonly HashSet<SizeWatch> _sizes = [];
    private int _lastId;

    /// <summary>Raised when <see cref="Queries"/> or <see cref="FollowsSize"/> has changed.</summary>
    public event Action? Edited;

    public IEnumerable<WatchedQuery> Queries => _queries.Values;

    public bool FollowsSize => _sizes.Count > 0;

    public QueryWatch AddQuery(string query, Func<string, MediaQuery, bool> estimate, Action changed)
    {
        if (!_queries.TryGetValue(query, out var watched))
        {
            if (!MediaQuery.TryParse(query, out var parsed, out var fault))
                throw new ArgumentException($"The media query '{Faults.Echo(query)}' {fault}", nameof(query));
            if (_queries.Count == MaxQueries)
                throw new InvalidOperationException($"A page can follow {MaxQueries} different media queries. Dispose each unused watch.");

            _queries[query] = watched = new(++_lastId, query, () => estimate(query, parsed));
            Edited?.Invoke();
        }

        var watch = new QueryWatch(this, watched, changed);
        watched.Watches.Add(watch);
        return watch;
    }

    public SizeWatch AddSize(Func<Snapshot> latest, Action changed)
    {
        var watch = new SizeWatch(this, latest, changed);
        _sizes.Add(watch);
        if (_sizes.Count == 1)
            Edited?.Invoke();
        return watch;
    }

    public void Remove(QueryWatch watch)
    {
        if (!watch.Query.Watches.Remove(watch) || watch.Query.Watches.Count > 0)
            return;
        _queries.Remove(watch.Query.Text);
        Edited?.Invoke();
    }

    public void Remove(SizeWatch watch)
    {
        if (_sizes.Remove(watch) && _sizes.Count == 0)
            Edited?.Invoke();
    }

    public void TakeAnswer(int id, bool matches) => Queries.FirstOrDefault(query => query.Id == id)?.TakeAnswer(matches);

    public void Follow(bool isResized)
    {
        foreach (var query in Queries.ToArray())
            query.EstimateAgain();

        if (!isResized)
            return;
        foreach (var watch in _sizes.ToArray().Where(_sizes.Contains))
            watch.Changed();
    }
}
