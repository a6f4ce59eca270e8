namespace ViewportHub.AspNetCore.Users;

/// <summary>A function that the app gave to <c>AddPageAttributes</c>.</summary>
internal sealed record AttributeSource(Func<HttpContext, object?> Describe);
