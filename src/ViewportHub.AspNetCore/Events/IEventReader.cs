using System.Diagnostics.CodeAnalysis;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Events;

/// <summary>What one subscriber's stream is made from: its events, and word of those that it missed.</summary>
internal interface IEventReader : IDisposable
{
    /// <summary>Completes when every node that can be reached has begun to pass its events on.</summary>
    Task Ready { get; }

    /// <summary>False at the end. True does not promise an event, since the wait also ends for a loss.</summary>
    ValueTask<bool> WaitToReadAsync(CancellationToken cancellationToken);

    bool TryRead([MaybeNullWhen(false)] out PageEvent item);

    /// <summary>How many were missed since the last call.</summary>
    long TakeMissed();

    /// <summary>Whether an unknown number may have been missed since the last call.</summary>
    bool TakeUncounted();
}
