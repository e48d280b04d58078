parties:
  - {id: "9900000000110", name: Beispiel Stromnetz, role: NB, default: true}
  - {id: "9900000000128", name: Beispiel Nachbarnetz, role: NB}
  - {id: "9900000000136", name: Beispiel Stromvertrieb, role: LF, default: true}
  - {id: "9900000000144", name: Beispiel Bilanzkreisführung, role: BKV, default: true}
  - {id: "9900000000152", name: Beispiel Bilanzkoordination, role: BIKO, default: true}
  - {id: "9900000000160", name: Beispiel Übertragungsnetz, role: UENB, default: true}
