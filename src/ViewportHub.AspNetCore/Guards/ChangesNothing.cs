namespace ViewportHub.AspNetCore.Guards;

/// <summary>Marks a route that is not a GET and yet changes nothing, so that the read-only key may call it.</summary>
internal sealed class ChangesNothing;
