using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Pools;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;
using ViewportHub.Core.Tracking;
using ViewportHub.Shared.Logging;
using ViewportHub.Shared.Typos;

namespace ViewportHub.AspNetCore.Subscribers;

/// <summary>
/// Makes each subscriber's stream. SignalR takes an item only when it has written the last, so a stall fills only that subscriber's queue.
/// </summary>
internal sealed partial class Subscriptions(
    IEventFeed feed, EventFeed local, PoolRegistry pools, SiteCatalog sites, UnknownNames names, IOptions<ViewportHubOptions> options,
    HubMetrics metrics, TimeProvider time, HubLogger<Subscriptions> logger)
{
    private readonly ViewportHubLimits _limits = options.Value.Limits;
    private readonly DropCounter _missed = new(time);
    private int _count;

    public async IAsyncEnumerable<object> StreamAsync(
        EventFilter filter, bool canSend, Departure departure, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        if (Interlocked.Increment(ref _count) > _limits.MaxSubscribers)
        {
            Interlocked.Decrement(ref _count);
            throw new HubException(
                $"There are already {_limits.MaxSubscribers} subscribers (ViewportHub:Limits:MaxSubscribers). Try again later.");
        }

        using var listener = Listen(filter, canSend, departure);
        try
        {
            names.Check("A subscriber", filter.Scope, () => local.HasHadPages);
            await listener.Ready;
            yield return Item(EventProtocol.Subscribed, ("canSend", canSend));

            Dictionary<string, BoundarySet> described = [];
            while (await listener.WaitToReadAsync(cancellationToken))
            {
                if (listener.TryRead(out var pageEvent))
                {
                    var set = sites.Find(pageEvent.Site)?.Boundaries;
                    if (set is not null && set != described.GetValueOrDefault(pageEvent.Site))
                    {
                        described[pageEvent.Site] = set;
                        var boundaries = JsonSerializer.SerializeToElement(
                            [.. set.Boundaries.Select(one => one.Definition)], CoreJson.Default.BoundaryArray);
                        yield return Item(EventProtocol.Boundaries, ("site", pageEvent.Site), ("boundaries", boundaries));
                    }

                    yield return pageEvent;
                }

                if (listener.TakeUncounted())
                    yield return Item(EventProtocol.Missed, ("count", 0), ("uncounted", true));
                if (CountMissed(listener) is > 0 and var count)
                    yield return Item(EventProtocol.Missed, ("count", count));
            }
        }
        finally
        {
            Interlocked.Decrement(ref _count);
            CountMissed(listener);
        }
    }

    // The app's own serializer options must not change the protocol.
    private static JsonElement Item(string type, params (string Name, object Value)[] fields) =>
        JsonSerializer.SerializeToElement(fields.Prepend(("type", type)).ToDictionary(), PlainJson.Default.DictionaryStringObject);

    private IEventReader Listen(EventFilter filter, bool canSend, Departure departure)
    {
        if (filter.Pool is null)
            return feed.Listen(filter, _limits.MaxQueuedPerSubscriber);

        // Each key has its own pools, or the read-only one could take events away from the admin's workers.
        var member = pools.Join(canSend ? filter.Pool : $"read-only/{filter.Pool}", filter);
        departure.Add(member);
        return member;
    }

    private long CountMissed(IEventReader listener)
    {
        var count = listener.TakeMissed();
        if (count > 0)
        {
            metrics.Missed.Add(count);
            if (_missed.Add(count) is { } total)
                LogMissed(total);
        }

        return count;
    }

    [LoggerMessage(LogLevel.Warning, "A subscriber does not keep up, or Redis was away; events missed by subscribers so far: {Missed}")]
    private partial void LogMissed(long missed);
}
