% A method for audiorecon, in MATLAB or Octave. Replace the marked part with your own.
folders = regexp(fileread(getenv('AUDIORECON_CASES')), '[^\r\n]+', 'match');
for k = 1:numel(folders)
    c = load(fullfile(folders{k}, 'case.mat'));

    % Your method. This one applies hard thresholding to the spectrum, with a decreasing
    % threshold, and keeps each sample between lower and upper.
    x = c.observed;  % 0 where ~c.kept
    peak = max(abs(fft(x)));
    for threshold = peak * logspace(-1, -3, c.options.rounds)
        spectrum = fft(x);
        spectrum(abs(spectrum) < threshold) = 0;
        x = min(max(real(ifft(spectrum)), c.lower), c.upper);
    end
    reconstructed = x;

    save(fullfile(folders{k}, 'result.mat'), 'reconstructed', '-v7');
end
