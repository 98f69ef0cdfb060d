"""The book of policies in force: reading it, rating it, and adding it up.

Nothing here gives a figure or a page the identity of a policy.
"""
