namespace ViewportHub.AspNetCore.Messages;

internal abstract record Audience;
