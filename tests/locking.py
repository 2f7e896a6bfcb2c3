"""For tests of locked projects: a quick stand-in for the slow passphrase, and a search of files."""

import io
import zipfile

import pyrage

PASSPHRASE = "otter gravel ᓰᐱ lantern"


def use_quick_passphrases(patch):
    """Each passphrase gets an age key of its own, so the files are still really encrypted."""
    keys = {}

    def key(passphrase):
        return keys.setdefault(passphrase, pyrage.x25519.Identity.generate())

    def encrypt(data, passphrase):
        return pyrage.encrypt(data, [key(passphrase).to_public()])

    def decrypt(data, passphrase):
        try:
            return pyrage.decrypt(data, [key(passphrase)])
        except pyrage.DecryptError as error:
            wrong = str(error) == "No matching keys found"
            raise pyrage.DecryptError("Decryption failed" if wrong else str(error)) from None

    patch.setattr(pyrage.passphrase, "encrypt", encrypt)
    patch.setattr(pyrage.passphrase, "decrypt", decrypt)


def files_holding(word, *folders):
    """Those in which the word can be read, in UTF-8 or UTF-16, also inside a zip."""
    found = []
    for path in (path for folder in folders for path in folder.rglob("*") if path.is_file()):
        contents = [path.read_bytes()]
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(io.BytesIO(contents[0])) as archive:
                contents += map(archive.read, archive.namelist())
        if any(word.encode(code) in data for code in ("utf-8", "utf-16-le") for data in contents):
            found.append(path)
    return found
