using ViewportHub.Core.Handlers;

namespace ViewportHub.AspNetCore.Messages;

/// <summary>Sends messages to pages by id, site or user, for code, REST and subscribers. A backplane replaces it.</summary>
internal interface IPageMessenger
{
    /// <summary>Gives the number of pages that the message is on its way to. It never waits for a page.</summary>
    ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken);
}
