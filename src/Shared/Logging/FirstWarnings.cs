using System.Collections.Concurrent;

namespace ViewportHub.Shared.Logging;

/// <summary>Allows one warning for each cause: the owner needs to see it, and a stranger must not be able to fill the log.</summary>
internal sealed class FirstWarnings<TCause> where TCause : notnull
{
    private const int MaxWarnings = 100;

    private readonly ConcurrentDictionary<TCause, bool> _warned = [];

    public bool TryAdd(TCause cause) => _warned.Count < MaxWarnings && _warned.TryAdd(cause, true);
}
