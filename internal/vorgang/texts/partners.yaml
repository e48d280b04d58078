file.sender_entered:
  en: taken in again, since its sender is now a partner
  de: erneut eingelesen, weil der Absender jetzt als Partner eingetragen ist
file.transport_changed:
  en: sent again, since the partner has another transport
  de: erneut gesendet, weil der Partner einen anderen Übertragungsweg hat
