using System.Collections.Concurrent;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Shared.Typos;

/// <summary>
/// Warns once of each site, boundary or group that code asks for and that does not exist. A likely typo is reported at once. Any other name
/// may yet be added by a page or over REST, so its warning waits for <see cref="Grace"/>.
/// </summary>
internal sealed partial class UnknownNames(
    Func<IEnumerable<KeyValuePair<string, BoundarySet>>> sites, TimeProvider time, HubLogger<UnknownNames> logger)
    : INameWatcher, IDisposable
{
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    // Both sets are bounded, since a visitor can choose the names.
    private const int MaxChecked = 100;
    private const int MaxRegistered = 1000;

    private readonly NameSet _checked = new(MaxChecked);
    private readonly NameSet _registered = new(MaxRegistered);
    private readonly TaskCompletionSource _disposed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Missed(NameKind kind, string name) => Check(new("Code", kind, name, Sites: null), hasHadPages: () => true);

    public void Registered(Boundary own)
    {
        _registered.TryAdd(NameKind.Boundary, own.Id);
        if (own.Group is not null)
            _registered.TryAdd(NameKind.Group, own.Group);
    }

    /// <summary>Checks a filter's names. The wait starts only with the first page, since a page may register them.</summary>
    public void Check(string asker, HandlerFilter filter, Func<bool> hasHadPages)
    {
        CheckAll(NameKind.Site, filter.Sites, within: null);
        CheckAll(NameKind.Boundary, filter.Ids, filter.Sites);
        CheckAll(NameKind.Group, filter.Groups, filter.Sites);

        void CheckAll(NameKind kind, IEnumerable<string?>? names, IReadOnlyCollection<string>? within)
        {
            foreach (var name in names?.OfType<string>() ?? [])
            {
                if (new Lookup(asker, kind, name, within) is var lookup && !IsKnown(lookup))
                    Check(lookup, hasHadPages);
            }
        }
    }

    public void Dispose() => _disposed.TrySetResult();

    private void Check(Lookup lookup, Func<bool> hasHadPages)
    {
        if (_registered.Contains(lookup.Kind, lookup.Name) || !_checked.TryAdd(lookup.Kind, lookup.Name) || IsKnown(lookup))
            return;
        if (Spelling.Nearest(Faults.Echo(lookup.Name), NamesOfSites(lookup)) is { } near)
            Warn(lookup, $"Did you mean {near}?");
        else
            _ = WarnLaterAsync(lookup, hasHadPages);
    }

    private async Task WarnLaterAsync(Lookup lookup, Func<bool> hasHadPages)
    {
        for (var isLastWait = false; !isLastWait;)
        {
            isLastWait = hasHadPages();
            await _disposed.Task.WaitAsync(Grace, time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (_disposed.Task.IsCompleted)
                return;
        }

        if (!IsKnown(lookup) && !_registered.IsFull)
            Warn(lookup, "It matches nothing until one is added.");
    }

    private bool IsKnown(Lookup lookup) =>
        _registered.Contains(lookup.Kind, lookup.Name) || NamesOfSites(lookup).Contains(lookup.Name);

    private IEnumerable<string> NamesOfSites(Lookup lookup) => lookup.Kind == NameKind.Site
        ? sites().Select(site => site.Key)
        : sites().Where(site => lookup.Sites?.Contains(site.Key) ?? true).SelectMany(site => site.Value.NamesOf(lookup.Kind));

    private void Warn(Lookup lookup, string advice) => LogUnknown(
        lookup.Asker,
        lookup.Kind.ToString().ToLowerInvariant(),
        Faults.Echo(lookup.Name),
        lookup.Sites is null ? "" : " on its sites",
        advice);

    [LoggerMessage(LogLevel.Warning, "{Asker} asks for the {Kind} {Name}, which does not exist{Where}. {Advice}")]
    private partial void LogUnknown(string asker, string kind, string name, string where, string advice);

    private readonly record struct Lookup(string Asker, NameKind Kind, string Name, IReadOnlyCollection<string>? Sites);

    private sealed class NameSet(int capacity)
    {
        private readonly ConcurrentDictionary<(NameKind, string), bool> _names = [];
        private int _count;

        public bool IsFull => _count >= capacity;

        public bool Contains(NameKind kind, string name) => _names.ContainsKey(KeyOf(kind, name));

        public bool TryAdd(NameKind kind, string name) =>
            !IsFull && _names.TryAdd(KeyOf(kind, name), true) && Interlocked.Increment(ref _count) <= capacity;

        private static (NameKind, string) KeyOf(NameKind kind, string name) => (kind, name[..Math.Min(name.Length, Names.MaxLength + 1)]);
    }
}
