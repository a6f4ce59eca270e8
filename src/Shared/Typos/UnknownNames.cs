using System.Collections.Concurrent;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Shared.Typos;

/// <summary>
/// Warns once of each name that code asks for and nothing has. One that is near a known name is taken for a slip at once. Any other
/// may yet come from a page or over REST, so it gets some time.
/// </summary>
internal sealed partial class UnknownNames(
    Func<IEnumerable<KeyValuePair<string, BoundarySet>>> sites, TimeProvider time, HubLogger<UnknownNames> logger)
    : INameWatcher, IDisposable
{
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    // Both kinds of name can be a stranger's text.
    private const int MaxDoubted = 100;
    private const int MaxRegistered = 1000;

    private readonly NameSet _doubted = new(MaxDoubted);
    private readonly NameSet _registered = new(MaxRegistered);
    private readonly TaskCompletionSource _disposed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Missed(NameKind kind, string name) => Check(new("Code", kind, name, Sites: null), hasHadPages: () => true);

    public void Registered(Boundary own)
    {
        _registered.TryAdd(NameKind.Boundary, own.Id);
        if (own.Group is not null)
            _registered.TryAdd(NameKind.Group, own.Group);
    }

    /// <summary>The time for a filter's names starts with the first page, since until then none could have registered them.</summary>
    public void Check(string asker, HandlerFilter filter, Func<bool> hasHadPages)
    {
        CheckAll(NameKind.Site, filter.Sites, within: null);
        CheckAll(NameKind.Boundary, filter.Ids, filter.Sites);
        CheckAll(NameKind.Group, filter.Groups, filter.Sites);

        void CheckAll(NameKind kind, IEnumerable<string?>? names, IReadOnlyCollection<string>? within)
        {
            foreach (var name in names?.OfType<string>() ?? [])
            {
                if (new Question(asker, kind, name, within) is var question && !IsKnown(question))
                    Check(question, hasHadPages);
            }
        }
    }

    public void Dispose() => _disposed.TrySetResult();

    private void Check(Question question, Func<bool> hasHadPages)
    {
        if (_registered.Contains(question.Kind, question.Name) || !_doubted.TryAdd(question.Kind, question.Name) || IsKnown(question))
            return;
        if (Spelling.Nearest(Faults.Echo(question.Name), NamesOfSites(question)) is { } near)
            Warn(question, $"Did you mean {near}?");
        else
            _ = WarnLaterAsync(question, hasHadPages);
    }

    private async Task WarnLaterAsync(Question question, Func<bool> hasHadPages)
    {
        for (var isLastWait = false; !isLastWait;)
        {
            isLastWait = hasHadPages();
            await _disposed.Task.WaitAsync(Grace, time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (_disposed.Task.IsCompleted)
                return;
        }

        if (!IsKnown(question) && !_registered.IsFull)
            Warn(question, "It matches nothing until one is added.");
    }

    private bool IsKnown(Question question) =>
        _registered.Contains(question.Kind, question.Name) || NamesOfSites(question).Contains(question.Name);

    private IEnumerable<string> NamesOfSites(Question question) => question.Kind == NameKind.Site
        ? sites().Select(site => site.Key)
        : sites().Where(site => question.Sites?.Contains(site.Key) ?? true).SelectMany(site => site.Value.NamesOf(question.Kind));

    private void Warn(Question question, string advice) => LogUnknown(
        question.Asker,
        question.Kind.ToString().ToLowerInvariant(),
        Faults.Echo(question.Name),
        question.Sites is null ? "" : " on its sites",
        advice);

    [LoggerMessage(LogLevel.Warning, "{Asker} asks for the {Kind} {Name}, which does not exist{Where}. {Advice}")]
    private partial void LogUnknown(string asker, string kind, string name, string where, string advice);

    private readonly record struct Question(string Asker, NameKind Kind, string Name, IReadOnlyCollection<string>? Sites);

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
