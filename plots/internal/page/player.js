"use strict";

// An Example has one position, which all its players share.
class Example {
  static all = [];

  constructor(section) {
    this.section = section;
    this.slider = section.querySelector(".position");
    this.seconds = Number(this.slider.max);
    this.players = Array.from(section.querySelectorAll(".player"), element => ({
      element,
      button: element.querySelector("button"),
      audio: element.querySelector("audio"),
      isDownloaded: false,
    }));
    this.current = null; // the player that was chosen last
    this.isPlaying = false;
    this.isLoading = false; // while it is, the current audio does not have the position yet
    this.position = 0;
    for (const player of this.players) this.connect(player);
    this.slider.addEventListener("input", () => this.seek(Number(this.slider.value)));
    section.querySelector(".loop").addEventListener("change", event => {
      for (const {audio} of this.players) audio.loop = event.target.checked;
    });
    section.querySelector(".transport").hidden = false;
    this.show();
  }

  connect(player) {
    const {audio, button} = player;
    audio.controls = false; // they are for browsers without scripts
    button.addEventListener("click", () => this.isPlaying && this.current === player ? this.pause() : this.play(player));
    const picture = player.element.querySelector(".spectrogram");
    picture.addEventListener("click", event => {
      const box = picture.getBoundingClientRect();
      this.seek(this.seconds * (event.clientX - box.left) / box.width);
      this.play(player);
    });
    audio.addEventListener("loadedmetadata", () => this.start(player));
    audio.addEventListener("error", () => this.fail(player));
    // The audio also pauses at its end, and when the system pauses it.
    audio.addEventListener("pause", () => {
      if (this.current === player && this.isPlaying && !this.isLoading && audio.paused) this.pause();
    });
  }

  play(player) {
    for (const example of Example.all) example.pause();
    this.section.querySelector(".problem").textContent = "";
    this.current = player;
    this.isPlaying = true;
    this.isLoading = true;
    if (player.audio.error) player.audio.load();
    if (player.audio.readyState >= HTMLMediaElement.HAVE_METADATA) {
      this.start(player);
    } else {
      this.resume(player); // phones load audio only if a press starts it
    }
    this.follow();
  }

  // start moves a player whose length is known to the example's position, and plays it.
  async start(player) {
    const {audio} = player;
    const canSeek = audio.seekable.length > 0 && audio.seekable.end(0) > 0;
    if (!canSeek && !player.isDownloaded) {
      // Simple web servers cannot send part of a file. The new source calls start again.
      audio.pause();
      try {
        const response = await fetch(audio.src);
        const url = URL.createObjectURL(await response.blob());
        player.isDownloaded = true;
        audio.preload = "auto";
        audio.src = url;
      } catch {
        this.fail(player);
      }
      return;
    }
    if (this.current !== player || !this.isPlaying) return;
    audio.currentTime = this.position;
    this.isLoading = false;
    this.resume(player);
  }

  resume(player) {
    player.audio.play().catch(error => {
      if (error.name !== "AbortError") this.fail(player); // a pause aborts it
    });
  }

  pause() {
    if (!this.isPlaying) return;
    const {audio} = this.current;
    if (!this.isLoading) this.position = audio.ended ? 0 : audio.currentTime;
    this.isPlaying = false;
    audio.pause();
    this.show();
  }

  seek(seconds) {
    this.position = seconds;
    if (this.isPlaying && !this.isLoading) this.current.audio.currentTime = seconds;
    this.show();
  }

  fail(player) {
    if (this.current !== player) return;
    this.pause();
    this.section.querySelector(".problem").textContent = `The audio of ${player.button.textContent} cannot be played.`;
  }

  // follow updates the position at each frame, for as long as the example plays.
  follow() {
    cancelAnimationFrame(this.frame);
    if (!this.isPlaying) return;
    if (!this.isLoading) this.position = this.current.audio.currentTime;
    this.show();
    this.frame = requestAnimationFrame(() => this.follow());
  }

  show() {
    const time = `${this.position.toFixed(1)} / ${this.seconds.toFixed(1)} s`;
    this.slider.value = this.position;
    this.slider.setAttribute("aria-valuetext", time);
    this.section.querySelector(".time").textContent = time;
    this.section.style.setProperty("--position", `${100 * this.position / this.seconds}%`);
    for (const player of this.players) {
      player.element.classList.toggle("current", player === this.current);
      player.button.setAttribute("aria-pressed", this.isPlaying && player === this.current);
    }
  }
}

Example.all = Array.from(document.querySelectorAll(".example"), section => new Example(section));
