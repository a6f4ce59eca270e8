namespace ViewportHub.AspNetCore.Guards;

internal enum Access
{
    None,
    ReadOnly,
    Admin,
}
