"""From spelling to phones and back."""

from proportio.tasks.pronunciation.model import Pronunciation as Pronunciation
from proportio.tasks.pronunciation.transcription import Transcription as Transcription
