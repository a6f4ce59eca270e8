using ViewportHub.Core.Handlers;

namespace ViewportHub.AspNetCore.Messages;

/// <summary>The one way from code, REST and subscribers to pages that are named rather than at hand. A backplane replaces it.</summary>
internal interface IPageMessenger
{
    /// <summary>Gives the number of pages that the message is on its way to. It never waits for a page.</summary>
    ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken);
}
